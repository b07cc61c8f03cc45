import { CYCLES_PER_SECOND } from '../../geneve/machine/timeline';
import type { TestResult } from '../../geneve/target/testing/runTest';
import { faultLines, hasFailed, shortPath, warningLines, type FileResult } from './report';

type Attributes = Record<string, string | number>;

/** XML 1.0 has no way to write these, not even as references. */
const FORBIDDEN = /[^\t\n\r -\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Readonly<Record<string, string>> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

const escaped = (text: string) => text.replace(FORBIDDEN, '\ufffd').replace(/[&<>"]/g, (sign) => ENTITIES[sign]);

/** A report in JUnit's XML. Times are the Geneve's own. A file that cannot be built is one test case with an error. */
export function junitReport(files: readonly FileResult[]): string {
  const suites = files.map((file) => {
    const name = shortPath(file.file);
    const error = element('error', { message: file.errors[0] ?? '' }, file.errors.join('\n'));
    const cases =
      file.errors.length > 0
        ? [element('testcase', { name: 'build', classname: name, file: name, time: 0 }, [error])]
        : file.tests.map((test) => testCase(test, name));
    return element('testsuite', { name, ...totals([file]) }, cases);
  });
  return `<?xml version="1.0" encoding="UTF-8"?>\n${element('testsuites', totals(files), suites)}\n`;
}

function testCase(result: TestResult, file: string): string {
  const { name, line, cycles, output } = result;
  const [faults, warnings] = [faultLines(result), warningLines(result)];
  return element('testcase', { name, classname: file, file, line, time: secondsOf(cycles) }, [
    ...(hasFailed(result) ? [element('failure', { message: faults[0] }, faults.join('\n'))] : []),
    ...(output ? [element('system-out', {}, output)] : []),
    ...(warnings.length > 0 ? [element('system-err', {}, warnings.join('\n'))] : []),
  ]);
}

function totals(files: readonly FileResult[]): Attributes {
  const tests = files.flatMap((file) => file.tests);
  const errors = files.filter((file) => file.errors.length > 0).length;
  const time = secondsOf(tests.reduce((sum, { cycles }) => sum + cycles, 0));
  return { tests: tests.length + errors, failures: tests.filter(hasFailed).length, errors, time };
}

function secondsOf(cycles: number): string {
  return (cycles / CYCLES_PER_SECOND).toFixed(3);
}

/** `content` is text, or elements. */
function element(name: string, attributes: Attributes, content: string | readonly string[]): string {
  const pairs = Object.entries(attributes).map(([key, value]) => `${key}="${escaped(String(value))}"`);
  const start = [name, ...pairs].join(' ');
  if (content.length === 0) return `<${start}/>`;
  const inside = typeof content === 'string' ? escaped(content) : `\n${content.join('\n')}\n`;
  return `<${start}>${inside}</${name}>`;
}
