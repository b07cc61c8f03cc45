import { counted } from '../../common/counted';
import { hex } from '../../geneve/hex';
import { printable } from '../../geneve/storage/bytes';
import { nameLine } from '../../geneve/target/code/sourceIndex';
import { Comparison, type Disagreement } from '../../geneve/target/compare/comparison';
import type { LaunchOptions } from '../../geneve/target/options';
import { nodeHost } from '../../host/nodeHost';
import { EXIT } from '../exitStatus';
import type { ConsoleReporter } from './consoleReporter';

const NOTES = {
  request: [
    'The program itself asks for something else. It was given the same results so far, so it has read memory or ' +
      'a device by itself, or has counted time.',
  ],
  lostError: [
    "MDOS's driver for this floppy controller is known to lose errors while it has an allocation map to save. " +
      "From here on, the program is given the built-in OS's error wherever MDOS loses one.",
  ],
  result: [],
};

/** Runs the program on both systems, and says where they first differ. Throws if they do. */
export function compareOs(options: LaunchOptions, seconds: number, reporter: ConsoleReporter): void {
  const { calls, outOfTime, disagreements } = new Comparison(options, nodeHost, reporter).run(seconds);
  const lost = disagreements.find(({ kind }) => kind === 'lostError');
  const other = disagreements.find(({ kind }) => kind !== 'lostError');
  const count = `${counted(calls, 'call')}${outOfTime ? ', until the time ran out' : ''}`;
  const agreement = lost ? `No other kind of difference in ${count}.` : `No difference in ${count}.`;
  const lines = [...(lost ? describe(lost) : []), ...(other ? describe(other) : [agreement])];
  reporter.printLine(lines.map(printable).join('\n'));
  if (disagreements.length > 0) throw new Error('The program does not run the same on the two systems.');
  process.exitCode = outOfTime ? EXIT.outOfTime : EXIT.done;
}

function describe({ number, title, at, address, kind, differences }: Disagreement): string[] {
  return [
    `The systems differ at call ${number}: ${title}, at ${at ? nameLine(at) : hex(address)}`,
    ...differences.flatMap(({ name, builtIn, mdos }) => [
      `  ${name}`,
      `    built-in: ${builtIn}`,
      `    MDOS:     ${mdos}`,
    ]),
    ...NOTES[kind],
  ];
}
