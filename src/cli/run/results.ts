import { InvalidArgumentError } from 'commander';
import { resolve } from 'pathe';
import { hexBytes } from '../../geneve/hex';
import { peekRange, SPACES } from '../../geneve/target/addressSpaces';
import type { Geneve } from '../../geneve/target/geneve';
import { nodeFiles } from '../../host/nodeFiles';
import { encodePng } from '../../host/png';
import type { ConsoleReporter } from './consoleReporter';

interface Dump {
  address: number;
  count: number;
}

export interface ResultFlags {
  screenshot?: string;
  screenText?: boolean;
  dump?: Dump[];
  stats?: boolean;
}

export function parseDump(text: string, earlier: Dump[] = []): Dump[] {
  const [, address, count] = /^(?:>|0x)?([\da-f]{1,4}):(\d+)$/i.exec(text) ?? [];
  const dump = { address: parseInt(address, 16), count: Number(count) };
  if (!(dump.count > 0 && dump.address + dump.count <= SPACES.cpu.size)) {
    throw new InvalidArgumentError('Write a hex address and a decimal count that ends by >FFFF, like 0404:8.');
  }
  return [...earlier, dump];
}

/** What the user asked to see of the machine as the run left it. */
export function writeResults(
  geneve: Geneve,
  flags: ResultFlags,
  cpu: NodeJS.CpuUsage,
  reporter: ConsoleReporter,
): void {
  const { machine, system } = geneve;
  if (flags.screenText) reporter.printLine(system.screenText().join('\n'));
  for (const { address, count } of flags.dump ?? []) {
    reporter.printLine(hexBytes(peekRange(machine, { space: 'cpu', start: address, length: count })));
  }
  if (flags.stats) {
    const { cycles, instructions } = machine;
    const stats = { cycles, instructions, emulatedSeconds: geneve.seconds, cpuSeconds: (cpu.user + cpu.system) / 1e6 };
    process.stderr.write(`${JSON.stringify(stats)}\n`);
  }
  if (flags.screenshot) {
    const picture = system.ended ? machine.picture() : machine.vdp.lastFrame();
    nodeFiles.write(resolve(flags.screenshot), encodePng(picture));
  }
}
