import { readFileSync } from 'node:fs';
import { resolve } from 'pathe';
import { describe, expect, test } from 'vitest';
import { runTest } from '../../../../src/geneve/target/testing/runTest';
import { buildTests } from '../../../../src/geneve/target/testing/testProgram';
import { nodeFiles } from '../../../../src/host/nodeFiles';
import { memoryFiles } from '../../../support/memoryFiles';

function run(source, { others = {}, cycleLimit = 500_000, coverage = false, defines = {} } = {}) {
  const files = memoryFiles({ '/p/a.test.a99': source, ...others });
  const built = buildTests('/p/a.test.a99', files, { defines });
  const results = built.tests.map(({ name }) => runTest(built, name, files, { cycleLimit, coverage }));
  const verdicts = Object.fromEntries(
    results.map(({ name, faults }) => [name, faults.map(({ line, message }) => `${line}: ${message}`).join('\n')]),
  );
  return { built, results, verdicts, files };
}

const lines = (...all) => all.join('\n');

describe('finding tests', () => {
  test("takes the file's own labels of code, in any letter case", () => {
    const source = lines(
      'TESTN  EQU  5',
      'TEST2  RT',
      'test_low',
      '       RT',
      'TESTEQ EQU  $',
      '       RT',
      'ATEST  RT',
      'TESTD  DATA 1',
      '       COPY "lib.a99"',
    );
    const { built } = run(source, { others: { '/p/lib.a99': 'TESTBT RT\n' } });
    expect(built.tests.map(({ name, line }) => `${name}:${line}`)).toEqual(['TEST2:2', 'test_low:3', 'TESTEQ:5']);
  });

  test('refuses a file without any', () => {
    expect(() => run('START  RT')).toThrow(/a\.test\.a99:1:1: error: it has no tests/);
  });

  test.each([
    ['starts with zeros', 'ZERO   DATA 0\nTEST1  RT   ; ASSERT @ZERO == 0 && PC == >402'],
    ['starts with data', 'ONE    DATA >1234\nTEST1  RT   ; ASSERT @ONE == >1234'],
    ['lies elsewhere', '       AORG >A000\nTEST1  RT   ; ASSERT PC == >A000 && @>400 == 0'],
  ])('runs a file that %s', (_, source) => {
    const { verdicts, built } = run(source);
    expect([verdicts, built.program.warnings]).toEqual([{ TEST1: '' }, []]);
  });

  test.each([
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['tabs', (text) => text.replace(/ {2,}/g, '\t')],
  ])('reads a source with %s', (_, convert) => {
    expect(run(convert('TEST1  LI   R1,2\n       RT   ; ASSERT R1 == 3\n')).verdicts.TEST1).toMatch(/^2: .* failed/);
  });
});

describe('ASSERT', () => {
  test('is checked before its line runs, each time, and a failure gives the values', () => {
    const { verdicts } = run(
      lines(
        'TEST1  LI   R1,3     ; ASSERT R1 == 0',
        '       RT            the end ; ASSERT R1 == 3 ; and why',
        'TEST2  LI   R2,V',
        'LOOP   INC  R1       ; ASSERT R1 + 1 < *R2',
        '       JMP  LOOP',
        'TEST3  RT            ; ASSERT text(T, 2) == ";x" || @V == 0',
        'V      DATA 7',
        "T      TEXT ';y'",
      ),
    );
    expect(verdicts.TEST1).toBe('');
    expect(verdicts.TEST2).toMatch(
      /^4: ASSERT R1 \+ 1 < \*R2 failed: R1 \+ 1 is >0007 \(7\), R1 is >0006 \(6\), \*R2 is >0007/,
    );
    expect(verdicts.TEST3).toMatch(/^6: .* failed: text\(T, 2\) is ";y", @V is >0007/);
  });

  test('on a line of its own belongs to the next instruction', () => {
    const { verdicts } = run(
      lines(
        'TEST1  LI   R1,1',
        '; ASSERT R1 == 1',
        '* a comment',
        '       ; ASSERT R1 == 2',
        '       INC  R1',
        '       RT',
      ),
    );
    expect(verdicts.TEST1).toMatch(/^4: ASSERT R1 == 2 failed: R1 is >0001/);
  });

  test('in a routine or a macro names the calls that led there', () => {
    const { results } = run(
      lines(
        '       .defm EQUAL',
        '       NOP   ; ASSERT #1 == #2',
        '       .endm',
        'CHECK  .EQUAL R1,0',
        '       .EQUAL R1,7',
        '       RT',
        'TEST1  BL   @CHECK',
      ),
    );
    expect(results[0].faults).toMatchObject([{ line: 2, message: expect.stringContaining('R1 == 7 failed') }]);
    expect(results[0].callers.map(({ line }) => line)).toEqual([5, 7]);
  });

  test('knows the symbols that the assembler was given', () => {
    const source = lines('TEST1  LI   R1,SIZE', '       RT ; ASSERT R1 == SIZE && unused == 2');
    expect(run(source, { defines: { SIZE: 7, UNUSED: 2 } }).verdicts).toEqual({ TEST1: '' });
  });

  test('is passed over where it is commented out or not assembled, with a warning where it is misspelt', () => {
    const { verdicts, built } = run(
      lines(
        'TEST1  NOP   ; asserts nothing',
        '*      NOP   ; ASSERT 0',
        ';      NOP   ; ASSERT 0',
        '* ASSERT R1 == 5',
        '       .ifdef NOTHING',
        '       NOP   ; ASSERT 0',
        '       .endif',
        '       RT    ; assert R1 == 5',
      ),
    );
    expect(verdicts).toEqual({ TEST1: '' });
    expect(built.program.warnings.map(({ line }) => line)).toEqual([4, 8]);
  });

  test.each([
    ['       RT   ; ASSERT NOPE == 1', /ASSERT NOPE == 1 cannot be checked: "NOPE" is no symbol/],
    ['       RT   ; ASSERT R1 = 1', /ASSERT R1 = 1 cannot be checked: Write ==/],
    ['       RT   ; ASSERT', /ASSERT has no expression/],
    ['       RT   ; ASSERT 1 / R1', /cannot be checked: Division by zero/],
    ['       RT   ; ASSERT pab.error == 0', /cannot be checked: .*no device call/],
    ['       RT\n       DATA 1   ; ASSERT 1', /ASSERT 1 can never run: DATA is no instruction/],
    ['       RT\nFIVE   EQU  5   ; ASSERT 1', /can never run: EQU is no instruction/],
    ['       RT\n; ASSERT 1\n       DATA 1', /can never run: data follows it/],
    ['       RT\n       NOP   ; ASSERT 1', /can never run: nothing leads past the RT in line 2/],
    ['       RT\n; ASSERT 1', /can never run: nothing leads past the RT in line 2/],
    ['       JMP  OUT\n       NOP   ; ASSERT 1\nOUT    RT', /nothing leads past the JMP in line 2/],
    ['       BL   @TEST2\n       B    *R10\n; ASSERT 1', /nothing leads past the B in line 3/],
  ])('that cannot hold fails its own test alone: %j', (body, message) => {
    expect(run(`TEST1  NOP\n${body}\nTEST2  RT`).verdicts).toEqual({
      TEST1: expect.stringMatching(message),
      TEST2: '',
    });
  });

  test('that belongs to no test and can never run fails them all', () => {
    const message = '5: ASSERT 1 can never run: it comes after END';
    expect(run('TEST1  RT\nTEST2  RT\n       END\n\n; ASSERT 1').verdicts).toEqual({ TEST1: message, TEST2: message });
    expect(run('TEST1  RT\n\n; ASSERT 1').verdicts.TEST1).toMatch(/no instruction follows it/);
  });

  test('after a return that is jumped over or skipped does run', () => {
    const { verdicts } = run(
      lines(
        'SKIP   B    @2(R11)',
        'TEST1  JMP  $+4',
        '       RT',
        '       RT   ; ASSERT 0',
        'TEST2  BL   @SKIP',
        '       RT',
        '       RT   ; ASSERT 0',
        'TEST3  B    @TABLE+2',
        'TABLE  JMP  SKIP',
        '       JMP  SKIP   ; ASSERT 0',
      ),
    );
    expect(Object.values(verdicts)).toEqual([4, 7, 10].map((line) => `${line}: ASSERT 0 failed`));
  });
});

describe('a test', () => {
  const onDisk = (device) =>
    lines(
      'TEST1',
      'TEST2  LI   R0,PAB     ; ASSERT @MARK == 0',
      '       INC  @MARK',
      '       XOP  @DEV,0',
      '       INC  @PAB       ; ASSERT pab.error != 0',
      '       AI   R0,SAVE-PAB',
      '       XOP  @DEV,0',
      '       RT              ; ASSERT pab.error == 0',
      'DEV    DATA 8',
      'MARK   DATA 0',
      ...['PAB    DATA >0500', 'SAVE   DATA >0600'].flatMap((start) => [
        `${start},0,MARK,0,0,0,2,6`,
        `       TEXT '${device}.F'`,
      ]),
    );

  test.each(['DSK1', 'DSK2', 'HDS1'])('has fresh memory and a blank %s that never reaches the host', (device) => {
    const { verdicts, files } = run(onDisk(device));
    expect([verdicts, files.list('/p')]).toEqual([{ TEST1: '', TEST2: '' }, ['a.test.a99']]);
  });

  test('that loops is ended by the limit', () => {
    const { verdicts, results } = run('TEST1  JMP  $\nTEST2  BL   @TEST3\n       RT\nTEST3  RT', {
      cycleLimit: 200_000,
    });
    expect(verdicts.TEST1).toBe('1: The test has not returned within the limit of 200000 cycles.');
    expect(verdicts.TEST2).toMatch(/^3: .*must keep its own R11/);
    expect(results[0].cycles).toBeLessThan(202_000);
  });

  test('fails at a hazard, and if the program ends', () => {
    const { verdicts } = run('TEST1  NOP\n       DATA 0\n       RT\nTEST2  B    @>A000\nTEST3  BLWP @0');
    expect(verdicts.TEST1).toMatch(/^2: Illegal opcode >0000/);
    expect(verdicts.TEST2).toMatch(/^4: .*unmapped memory/);
    expect(verdicts.TEST3).toMatch(/^5: The program ends here/);
  });

  test('the line after an illegal opcode is not among its callers', () => {
    const { results } = run(lines('TEST1  BL   @SUB', 'SUB    NOP', '       DATA >0C00', '       RT'));
    expect([results[0].faults, results[0].callers]).toMatchObject([[{ line: 3 }], [{ line: 1 }]]);
  });

  test('fails before a call that would load a file over code', () => {
    const source = lines(
      'TEST1  LI   R0,PAB',
      '       XOP  @DEV,0',
      '       RT',
      'DEV    DATA 8',
      'PAB    DATA >0500,0,TEST1,0,0,0,100,6',
      "       TEXT 'DSK1.F'",
    );
    expect(run(source).verdicts.TEST1).toMatch(/^2: LOAD DSK1\.F: .* lies over code/);
  });

  test('counts how often each line ran', () => {
    const source = 'TEST1  LI   R1,3\nLOOP   DEC  R1\n       JNE  LOOP\n       RT\nNEVER  RT\n       DATA 0';
    const [{ lines }] = run(source, { coverage: true }).results;
    expect(lines.map(({ line, runs }) => `${line}:${runs}`)).toEqual(['1:1', '2:3', '3:3', '4:1', '5:0']);
  });
});

describe.each([
  ['examples/decimal.test.a99', 'lib/decimal.a99', "AI   R1,'0'", "AI   R1,'1'"],
  ['templates/project/text.test.a99', 'text.a99', "CI   R0,'z'*256", "CI   R0,'y'*256"],
])('%s', (path, library, right, wrong) => {
  const folder = resolve(path, '..');
  const failures = (text) =>
    run(readFileSync(path), { others: { [`/p/${library}`]: text } }).results.filter(({ faults }) => faults.length > 0);

  test('passes, and notices a fault in its routines', () => {
    const text = Buffer.from(nodeFiles.read(`${folder}/${library}`)).toString();
    expect(failures(text)).toEqual([]);
    expect(failures(text.replace(right, wrong))).not.toEqual([]);
  });
});
