import { existsSync, readFileSync } from 'node:fs';
import { describe } from 'vitest';
import { memoryFiles } from './memoryFiles';
import { runProgram } from './run';

export const MDOS = process.env.GENEVE_MDOS ?? '';

export function describeWithMdos(name, tests) {
  describe.skipIf(!existsSync(MDOS))(`${name} (skipped unless GENEVE_MDOS names an MDOS image)`, tests);
}

/** Runs on real MDOS, with these files as the whole host. */
export async function runOnMdos(attributes, contents = {}, seconds = Infinity) {
  const files = memoryFiles({ '/MDOS': readFileSync(MDOS), ...contents });
  return { ...(await runProgram({ os: '/MDOS', ...attributes }, { files, seconds })), files };
}
