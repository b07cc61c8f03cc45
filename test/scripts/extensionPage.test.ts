import { describe, expect, it } from 'vitest';
import { extensionPage } from '../../scripts/extensionPage.mjs';

const README = `See [the manual](docs/a.md#part), [below](#limits) and [a site](https://example.com/b).

![A picture](docs/images/c.png)

The end.
`;

describe("the extension's page", () => {
  it('is the README if the manifest names a repository', () => {
    expect(extensionPage(README, { repository: 'https://example.com/project' })).toBe(README);
  });

  it('has no link or picture that needs one otherwise', () => {
    expect(extensionPage(README, {})).toBe(
      'See the manual (`docs/a.md`), [below](#limits) and [a site](https://example.com/b).\n\nThe end.\n',
    );
  });
});
