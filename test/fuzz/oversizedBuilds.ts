// Inputs made to be slow or large. Each gives the files of a build, the first of which is built.

/** A `¶` separates lines, and `§` stands for the number of the repetition. */
function times(count, text) {
  return Array.from({ length: count }, (_, n) => text.replaceAll('§', n).replaceAll('¶', '\n')).join('');
}
const source = (...parts) => ({ a: parts.map((part) => part.replaceAll('¶', '\n')).join('') });
const record = (tags) => `${tags}F`.padEnd(80);
const objectCode = (...records) => [record('00002        A0000B1234'), ...records, ':'.padEnd(80)].join('');
const numbered = (tag, count) =>
  Array.from({ length: count }, (_, n) => record(`${tag}${n.toString(36).toUpperCase().padEnd(6)}`)).join('');
const listed = (...parts) => ({
  'a.bin': '\x01\x02',
  'a.lst': ['XAS99 CROSS-ASSEMBLER\n     **** ****     > b\n', ...parts].join(''),
  b: times(50_000, ' nop¶'),
});

export const OVERSIZED_SOURCES = {
  'nothing but line ends': () => source('\n'.repeat(16 << 20)),
  'one line': () => source('A'.repeat(16 << 20)),
  'one line that looks like a command': () => source('ADD ', '"a",'.repeat(4e6)),
  'long lines from a macro': () => source(' .defm m¶*', '#1'.repeat(2000), '¶ .endm¶', times(100_000, ' .m ab¶')),
  'long sums, repeated': () => source('A EQU 1¶ .rept 60000¶ DATA A', '+A'.repeat(2000), '¶ .endr¶'),
  'deep macros': () => source(' .defm m0¶*¶ .endm¶', deepMacros(250), ' .m250¶'),
  'deep conditionals': () => source(times(290_000, ' IF 1¶')),
  'ends of blocks that are not open': () => source(times(50_000, ' IF 1¶'), times(50_000, ' MEND¶')),
  'a label in each of many blocks': () => source(times(30_000, ' IF 1¶A§ NOP¶ FI¶')),
  'blanks in an address': () => source(times(1900, ` CLR @(1)${' + (1)'.repeat(670)}¶`)),
  'digits that are no number': () => source(times(1900, ` FLOA ${'1'.repeat(4000)}X¶`)),
  'a warning for each operand': () => source(times(1900, ` BYTE 999${',999'.repeat(1000)}¶`)),
  'errors that a later one replaces': () => source(times(1000, ` DATA ${'Q+'.repeat(900)}${' '.repeat(2000)};¶`)),
  'DEFs of undefined names': () => source(times(50_000, 'A§ EQU 1¶ DEF B§¶')),
  'long undefined names': () => source(times(900, `${'A'.repeat(4000)}§ DATA 1¶ DATA ${'B'.repeat(4000)}§¶`)),
  'REFs without a DEF': () => source(times(20_000, ' DEF A§¶ REF B§¶A§ DATA B§¶')),
  'many labels on one address': () => source(times(100_000, 'A§¶'), ' DATA 1¶'),
  'one label many times': () => source(times(140_000, 'A DATA 1¶ AORG >400¶'), ' IF 1¶ FI¶'),
  'many SAVEs': () => source(' DATA 1¶', times(200_000, ' SAVE 0,0¶')),
  'SAVEs of every bank': () => source(' BANK 410¶ DATA 1¶', times(250, ' SAVE §,0¶')),
  'many banks of shared code': () => source(times(411, ' BANK §¶'), times(90_000, ' BANK ALL,0¶ BYTE 1¶ BSS 1¶')),
  'a long path': () => source(times(1900, ` COPY "${'\\..'.repeat(1300)}\\§"¶`)),
  'many COPYs': () => ({ ...source(' DATA 1¶', times(290_000, ' COPY "B"¶')), b: '' }),
  'COPYs that double': () => source(' IF 1¶ COPY "a"¶ COPY "a"¶ FI¶'),
  'a name that is nearly a PAB': () => source(times(20_000, "P§ DATA 0,0,0,0,0,0,0,4¶ TEXT 'DSK1'¶ AORG >400¶")),
  'many system calls': () => source(times(3000, 'A§ LI R0,>27¶ XOP @V,0¶ BL @A§¶ JNE A§¶'), 'V DATA 6¶'),
};

function deepMacros(depth) {
  const calls = (n) => ` .m${n}¶`.repeat(n < 20 ? 2 : 1);
  return Array.from({ length: depth }, (_, n) => ` .defm m${n + 1}¶${calls(n)} .endm¶`).join('');
}

export const OVERSIZED_LINKS = {
  'many modules': () => ({ a: times(100_000, objectCode().replace('00002', '00000')).slice(0, 160 * 99_999) }),
  'one DEF many times': () => ({ a: objectCode(times(100_000, record('60000A     60001A     60002A     '))) }),
  'many DEFs and REFs': () => ({ a: objectCode(numbered('60000', 90_000), numbered('40000', 90_000)) }),
  'many commands': () => ({ a: times(2_000_000, 'ADD b¶'), b: objectCode() }),
  'many ADDs of a long source': () => ({ a: times(1000, 'ADD b¶'), b: times(290_000, '*¶') }),
  'many saved files': () => ({ a: times(1, 'ADD b¶') + times(5000, 'PSAVE X§,14,0,>200000¶'), b: objectCode() }),
  'many resets': () => ({ a: times(2000, 'ADD b¶COPY 0,>200000,>200000¶RESET¶'), b: objectCode() }),
  'many symbol tables': () => ({
    a: times(1, 'ADD b¶') + times(2000, 'SYMTAB¶'),
    b: objectCode(numbered('60000', 190_000)),
  }),
  'many blocks': () => ({ a: times(1, 'ADD b¶') + times(4000, 'BLOCK >400,>500¶STATUS¶'), b: objectCode() }),
  'a listing of repetitions': () => listed(times(100_000, '     **** ****     > .rept¶')),
  'a listing of nested macros': () => listed(times(100_000, '0001                .m¶     **** ****     > M¶')),
  'a listing of labels': () =>
    listed(times(100_000, '0001               a§¶'), times(100_000, '0002 0400 0102      data 1¶')),
};
