import { launch } from '../../src/geneve/target/launch';
import { readOptions } from '../../src/geneve/target/options';
import { runToEnd } from '../../src/geneve/target/runToEnd';
import { nodeClock } from '../../src/host/nodeClock';
import { nodeFiles } from '../../src/host/nodeFiles';

export const TEST_DEFAULTS = { folder: process.cwd(), clock: Date.UTC(2026, 0, 31, 12), speed: Infinity };

export const QUIET = { print() {}, warn() {}, built() {} };

/** What `geneve run` does, in this process and without undo. `attributes` are launch attributes. */
export async function runProgram(attributes, { files = nodeFiles, seconds = 600 } = {}) {
  const result = { output: '', warnings: [] as string[] };
  const reporter = {
    print: (text) => (result.output += text),
    warn: (text, at) => result.warnings.push(at ? `${at.line}: ${text}` : text),
    built: () => undefined,
  };
  const geneve = launch(readOptions(attributes, TEST_DEFAULTS), { files }, reporter);
  const outcome = await runToEnd(geneve, nodeClock, { seconds, speed: Infinity });
  return { ...result, outcome, geneve };
}
