import { expect, test } from 'vitest';
import { memoryFiles } from '../../support/memoryFiles';
import { OsSession, programFileOf, source } from '../../support/osSession';
import { runProgram } from '../../support/run';

// Prints the first five characters of its command line between brackets, and leaves a page allocated.
const SAY = programFileOf(
  source(`LI R9,6 / MOV @>0128,R3 / MOV @2(R3),@TEXT / MOV @4(R3),@TEXT+2 / MOV @6(R3),@TEXT+4 / MOVB @OPEN,@TEXT /
    LI R0,>27 / LI R1,TEXT / LI R2,7 / XOP R9,0 / LI R9,7 / LI R0,1 / LI R1,30 / LI R2,1 / XOP R9,0 /
    MOV R0,R0 / FAILED: JNE FAILED / BLWP @0 / TEXT: TEXT '      ]' / OPEN: TEXT '['`),
);

test('a typed line starts a program with its arguments', () => {
  expect(new OsSession().type('  say  Hello ', { SAY }).run().printed).toBe('[Hello]');
});

test('a batch file runs programs in turn, with its arguments, and goes on in a batch file that it names', () => {
  const session = new OsSession().type('FIRST alpha gamma', {
    'BIN/SAY': SAY,
    OLD: 'text',
    FIRST: 'ECHO OFF\n* a comment\nbin\\say %2\nDEL OLD\nBIN\\SAY %1%3\nSECOND omega\nECHO not reached\n',
    SECOND: 'ECHO ON\nB:\\BIN\\SAY %1\nECHO %0 ends\n',
  });
  expect(session.run().printed).toBe(
    '>ECHO OFF\r\n[gamma][alpha]>B:\\BIN\\SAY omega\r\n[omega]>ECHO SECOND ends\r\nSECOND ends\r\n',
  );
  expect(session.warnings).toEqual([]);
  session.drives.flush();
  expect(session.files.stat('/work/OLD')).toBeUndefined();
});

test.each([
  ['COPY A B', 'does not provide the command "COPY"'],
  ['A:', 'does not provide the command "A:"'],
  ['DEL *', 'takes no wildcards'],
  ['MISSING', '"MISSING" is no program or batch file'],
  [`SAY ${'%1'.repeat(30)}`, 'the arguments of "SAY" are too long'],
  ['JOB', 'batch files form a loop'],
])('a batch file stops at %s and says why', (line, cause) => {
  const session = new OsSession().type('JOB 0123456789', { SAY, JOB: `ECHO OFF\n${line}\nSAY after\n` }).run();
  expect(session.warnings).toEqual([expect.stringContaining(cause)]);
  expect(session.printed).not.toContain('after');
});

test('a typed line that names nothing is an error', () => {
  expect(() => new OsSession().type('MISSING', {})).toThrow('"MISSING" is no program or batch file');
});

test('the launch attribute "command" types the line, with DSK1 on the working folder', async () => {
  const files = memoryFiles({
    '/work/SAY': SAY,
    '/work/JOB': 'ECHO OFF\nSAY %1\nSAY again\nDIR\n',
    '/work/NONE': 'DIR',
  });
  const job = await runProgram({ command: 'JOB first', cwd: '/work' }, { files });
  expect(job.output).toMatch(/\[first]\[again]$/);
  expect(job.warnings).toEqual([expect.stringContaining('"DIR"')]);
  expect((await runProgram({ command: 'NONE', cwd: '/work' }, { files })).warnings).toEqual(job.warnings);
  await expect(runProgram({ command: 'JOB', args: 'x' }, { files })).rejects.toThrow(/^command: /);
});
