import { expect, test } from 'vitest';
import { grammar } from '../../scripts/grammar';

test('the grammar is what the keyword table gives; --update writes it anew', async () => {
  await expect(await grammar()).toMatchFileSnapshot('../../syntaxes/geneve-asm.tmLanguage.json');
});
