import { byFile, type LineCost } from '../../geneve/target/profile/lineCosts';

/** Line coverage as an lcov tracefile. */
export function lcovReport(lines: readonly LineCost[]): string {
  return [...byFile(lines)]
    .flatMap(([file, own]) => [
      'TN:',
      `SF:${file.replace(/[\r\n]/g, '?')}`,
      ...own.map(({ line, runs }) => `DA:${line},${runs}`),
      `LF:${own.length}`,
      `LH:${own.filter(({ runs }) => runs > 0).length}`,
      'end_of_record',
    ])
    .map((line) => `${line}\n`)
    .join('');
}
