import { describe, expect, test } from 'vitest';
import { geneve } from '../support/cli';

const PASSING = 'TESTOK LI   R1,2\n       RT   ; ASSERT R1 == 2\nUNUSED RT\n';
const FAILING = `TESTNO RT   ; ASSERT text(T, 4) == "<&>"\nT      BYTE '<',27,'"',1\n`;

describe('geneve test', () => {
  test('searches the folder, and writes coverage', () => {
    const files = { 'a/ok.test.a99': PASSING, 'node_modules/no.test.a99': FAILING, 'no.a99': FAILING };
    const { status, stdout, stderr, text, cwd } = geneve(files, 'test', '--lcov', 'lcov.info');
    expect([status, stderr]).toEqual([0, '']);
    expect(stdout).toMatch(/^a\/ok\.test\.a99\n {2}ok +TESTOK \(\d+ cycles\)\n1 passed, 0 failed\n$/);
    expect(text('lcov.info')).toBe(`TN:\nSF:${cwd}/a/ok.test.a99\nDA:1,1\nDA:2,1\nDA:3,0\nLF:3\nLH:2\nend_of_record\n`);
  });

  test('goes on after failures and errors, and reports all in JUnit, as text', () => {
    const files = {
      'bad.test.a99': 'TEST1  MOV  @NOWHERE,R1\n',
      'loop.test.a99': 'TESTLP JMP  $\n',
      'no.test.a99': FAILING,
      'ok.test.a99': PASSING,
    };
    const { status, stdout, stderr, text } = geneve(files, 'test', '--junit', 'junit.xml', '--cycles', '1000');
    expect(status).toBe(1);
    expect(stdout).toContain('no.test.a99:1: ASSERT text(T, 4) == "<&>" failed: text(T, 4) is "<');
    expect(stdout).toContain('limit of 1000 cycles');
    expect(stdout).toContain('1 passed, 2 failed, 1 file not built');
    expect(stderr).toMatch(
      /bad\.test\.a99:1:\d+: error: .*NOWHERE.*\ngeneve: failed: bad\.test\.a99, TESTLP, TESTNO\n$/,
    );
    const xml = text('junit.xml');
    expect(xml).toContain('<testsuites tests="4" failures="2" errors="1"');
    expect(xml).toContain('<failure message="no.test.a99:1: ASSERT text(T, 4) == &quot;&lt;&amp;&gt;&quot; failed');
    expect(stdout + xml).not.toMatch(/[^\n -~]/);
  });

  test.each([
    [[], 1, /no tests found/],
    [['missing'], 1, /missing: no such file or folder/],
    [['main.a99'], 1, /main\.a99:1:1: error: it has no tests/],
    [['ok.a99', '--junit', 'ok.a99'], 1, /this is an input/],
    [['--cycles', 'many'], 2, /whole number/],
  ])('%j fails with the cause', (words, status, cause) => {
    const result = geneve({ 'main.a99': 'START  RT\n', 'ok.a99': PASSING }, 'test', ...words);
    expect([result.status, result.stderr, result.text('ok.a99')]).toEqual([
      status,
      expect.stringMatching(cause),
      PASSING,
    ]);
  });
});
