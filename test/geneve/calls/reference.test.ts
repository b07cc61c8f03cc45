import { expect, test } from 'vitest';
import { callReference } from '../../../scripts/callReference';

test('docs/system-calls.md is what the call table gives; --update writes it anew', async () => {
  await expect(await callReference()).toMatchFileSnapshot('../../../docs/system-calls.md');
});
