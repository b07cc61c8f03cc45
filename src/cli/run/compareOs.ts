import { hex } from '../../geneve/hex';
import { printable } from '../../geneve/storage/bytes';
import { nameLine } from '../../geneve/target/code/sourceIndex';
import { Comparison, type Disagreement } from '../../geneve/target/compare/comparison';
import type { LaunchOptions } from '../../geneve/target/options';
import { nodeHost } from '../../host/nodeHost';
import { EXIT } from '../exitStatus';
import type { ConsoleReporter } from './consoleReporter';

const EARLIER_CAUSE =
  'The program itself asks for something else. Every call before gave the same results, so it has read memory or ' +
  'a device by itself, or has counted time.';
const LOST_ERROR =
  "MDOS's driver for this floppy controller is known to lose some errors, such as that of a full disk.";

/** Runs the program on both systems, and says where they first differ. Throws if they do. */
export function compareOs(options: LaunchOptions, seconds: number, reporter: ConsoleReporter): void {
  const { calls, outOfTime, disagreement } = new Comparison(options, nodeHost, reporter).run(seconds);
  if (disagreement) {
    reporter.printLine(describe(disagreement).map(printable).join('\n'));
    throw new Error('The program does not run the same on the two systems.');
  }
  const count = calls === 1 ? '1 call' : `${calls} calls`;
  reporter.printLine(`No difference in ${count}${outOfTime ? ', until the time ran out' : ''}.`);
  process.exitCode = outOfTime ? EXIT.outOfTime : EXIT.done;
}

function describe({ number, title, at, address, inRequest, differences }: Disagreement): string[] {
  const losesError = differences.some(({ name, mdos }) => name === 'error' && mdos.startsWith(hex(0, 2)));
  return [
    `The systems differ at call ${number}: ${title}, at ${at ? nameLine(at) : hex(address)}`,
    ...differences.flatMap(({ name, builtIn, mdos }) => [
      `  ${name}`,
      `    built-in: ${builtIn}`,
      `    MDOS:     ${mdos}`,
    ]),
    ...(inRequest ? [EARLIER_CAUSE] : losesError ? [LOST_ERROR] : []),
  ];
}
