import { InvalidArgumentError } from 'commander';
import { resolve } from 'pathe';
import { hexBytes } from '../../geneve/hex';
import type { Geneve } from '../../geneve/target/geneve';
import { nodeFiles } from '../../host/nodeFiles';
import { encodePng } from '../../host/png';
import type { ConsoleReporter } from './consoleReporter';

interface Dump {
  address: number;
  count: number;
}

export interface ResultOptions {
  screenshot?: string;
  screenText?: boolean;
  dump?: Dump[];
  stats?: boolean;
}

const ADDRESS_SPACE = 0x10000;

export function parseDump(text: string, earlier: Dump[] = []): Dump[] {
  const [, address, count] = /^(?:>|0x)?([\da-f]{1,4}):(\d+)$/i.exec(text) ?? [];
  const dump = { address: parseInt(address, 16), count: Number(count) };
  if (!(dump.count > 0 && dump.address + dump.count <= ADDRESS_SPACE)) {
    throw new InvalidArgumentError('Write a hex address and a decimal count that ends by >FFFF, like 0404:8.');
  }
  return [...earlier, dump];
}

/** What the user asked to see of the machine as the run left it. */
export function writeResults(
  geneve: Geneve,
  options: ResultOptions,
  cpu: NodeJS.CpuUsage,
  reporter: ConsoleReporter,
): void {
  const { machine, system } = geneve;
  if (options.screenText) reporter.printLine(system.screenText().join('\n'));
  for (const { address, count } of options.dump ?? []) {
    reporter.printLine(hexBytes(Array.from({ length: count }, (_, i) => machine.memory.peek(address + i))));
  }
  if (options.stats) {
    const { cycles, instructions } = machine;
    const stats = { cycles, instructions, emulatedSeconds: geneve.seconds, cpuSeconds: (cpu.user + cpu.system) / 1e6 };
    process.stderr.write(`${JSON.stringify(stats)}\n`);
  }
  if (options.screenshot)
    nodeFiles.write(resolve(options.screenshot), encodePng(system.ended ? machine.picture() : machine.vdp.lastFrame()));
}
