import { printable } from '../../storage/bytes';
import type { TestResult } from './runTest';

/** `FAIL  TESTSUM (10 cycles)` */
export function verdictOf({ name, faults, cycles }: TestResult): string {
  return `${faults.length > 0 ? 'FAIL' : 'ok  '}  ${printable(name)} (${cycles} cycles)`;
}
