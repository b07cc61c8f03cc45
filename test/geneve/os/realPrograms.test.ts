import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { memoryFiles } from '../../support/memoryFiles';
import { OsSession } from '../../support/osSession';
import { runProgram } from '../../support/run';

const BIN = join(process.env.GENEVE_PEERS ?? '', 'MDOS', 'BIN');
const available = process.env.GENEVE_PEERS !== undefined && existsSync(BIN);
const programs = (...names) => Object.fromEntries(names.map((name) => [name, readFileSync(join(BIN, name))]));

const SOURCE = `       DEF  START
START  LI   R0,>27
       LI   R1,HELLO
       CLR  R2
       XOP  @SIX,0
       BLWP @0
SIX    DATA 6
HELLO  TEXT 'Built on a Geneve.'
       DATA 0
       END
`;

describe.skipIf(!available)('the programs in MDOS/BIN (skipped unless GENEVE_PEERS names the folder with MDOS)', () => {
  test('$MAKE has ASM and LINK build a program, which then runs', () => {
    const session = new OsSession().type('BUILD HELLO', {
      ...programs('$MAKE', 'ASM', 'ASN', 'LINK'),
      BUILD: '$MAKE %1\n!DOIT\n',
      '!MAKEFILE': 'HELLO: HELLOO\n  LINK HELLOL\n  HELLO\nHELLOO: HELLOS\n  ASM HELLOS,HELLOO,,R\n',
      HELLOL: 'AD HELLOO\nSA HELLO\nEX\n',
      HELLOS: SOURCE,
    });
    expect(session.run().printed).toMatch(/GenMAKE.*GenASM.*GenLINK.*>HELLO\r\nBuilt on a Geneve\.$/s);
    expect(session.warnings).toEqual([]);
  });

  test('EDIT loads a file, changes it and saves it', async () => {
    const files = memoryFiles({ '/work/NOTE': 'first line\nsecond line\n' });
    for (const [name, bytes] of Object.entries(programs('EDIT', 'EDIU', 'EDIV'))) files.put(`/work/${name}`, bytes);
    const keys = 'LONOTE\r{Ctrl+M}FIRST{Down}{Ctrl+M}{Del}{Esc}SANOTE\rEX\rY\r';
    const { warnings } = await runProgram({ program: '/work/EDIT', keys }, { files, seconds: 20 });
    expect(files.text('/work/NOTE')).toBe('FIRST line\necond line\n');
    expect(warnings).toEqual([]);
  });
});
