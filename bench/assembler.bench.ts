// The assembler against xas99 on the same source, and its growth with the size of a source.
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'pathe';
import { buildOutput, encodeOutput } from '../src/geneve/assembler/outputFiles';
import { nodeFiles } from '../src/host/nodeFiles';
import { median, medianAndRange } from './support/median';

const WARM_UP = 15;
const PAIRS = 11;
/** They take about as long as one run of xas99. */
const BUILDS_IN_A_PAIR = 20;
const ROUTINE_LINES = 20;
const LINES_IN_MEMORY = 10_000;

/** Upper case without `;`, which all three dialects accept: so `auto` can rule none of them out early. */
function routine(n: number): string {
  const id = n.toString(36).toUpperCase();
  return `* ROUTINE ${n}: COPY A STRING AND ADD UP ITS BYTES
${n % (LINES_IN_MEMORY / ROUTINE_LINES) === 0 ? '       AORG >0400' : ''}
K${id.padEnd(5)} EQU  ${n % 200}+2*3
S${id.padEnd(5)} MOV  R11,*R10+         SAVE THE RETURN ADDRESS
       LI   R1,T${id}
       LI   R2,K${id}
       CLR  R3
L${id.padEnd(5)} MOVB *R1+,R0           NEXT BYTE
       JEQ  E${id}
       SRL  R0,8
       A    R0,R3
       MOVB R0,@B${id}(R2)
       DEC  R2
       JNE  L${id}
E${id.padEnd(5)} MOV  R3,@W${id}+2
       RT
T${id.padEnd(5)} TEXT 'STRING ${n}'
       BYTE 13,10,0
W${id.padEnd(5)} DATA S${id},>1234
B${id.padEnd(5)} BSS  4
`;
}

/** The same routine as xas99's users write it: in lower case, with local labels for its two jumps. */
function routineForXas99(n: number): string {
  const id = n.toString(36);
  const local = new RegExp(`^[le]${id}\\b`, 'gm');
  return routine(n)
    .toLowerCase()
    .replace(local, '!')
    .replace(`jeq  e${id}`, 'jeq  !')
    .replace(`jne  l${id}`, 'jne  -!');
}

const sourceOf = (lines: number, write = routine) =>
  Array.from({ length: lines / ROUTINE_LINES }, (_, n) => write(n)).join('');
const times = <T>(count: number, action: () => T) => Array.from({ length: count }, action);

function cpuMilliseconds(action: () => void): number {
  const before = process.cpuUsage();
  action();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

/** The CPU time of a whole process, as the shell's `times` gives it. */
function processMilliseconds(...command: string[]): number {
  const { stdout, stderr, status } = spawnSync('bash', ['-c', '"$@" && times', '-', ...command], { encoding: 'utf8' });
  if (status !== 0) throw new Error(`${command.join(' ')} failed: ${stdout}${stderr}`);
  const children = [...stdout.matchAll(/(\d+)m([\d.]+)s/g)].slice(-2);
  return children.reduce((sum, [, minutes, seconds]) => sum + 60_000 * Number(minutes) + 1000 * Number(seconds), 0);
}

const folder = mkdtempSync(join(tmpdir(), 'geneve-bench-'));
const [source, ours, theirs] = ['main.a99', 'ours.bin', 'theirs.bin'].map((name) => join(folder, name));

function build(): void {
  const { files } = buildOutput([source], nodeFiles, { output: ours, format: 'binary' });
  writeFileSync(ours, encodeOutput(files[0], false));
}

/** Averaged, so that it has its share of garbage collection. */
const buildMilliseconds = (count: number) => cpuMilliseconds(() => times(count, build)) / count;

const xdt99 = join(process.env.GENEVE_PEERS ?? '', 'xdt99');
const xas99Arguments = ['-R', '-b', '-q', source, '-o', theirs];
const TIMED_XAS99 = `import sys, time
sys.path.insert(0, sys.argv.pop(1))
import xas99
start = time.process_time()
xas99.Xas99Processor().main()
print(1000 * (time.process_time() - start))`;

/** From the moment at which Python has loaded it. */
function xas99Milliseconds(): number {
  return Number(execFileSync('python3', ['-B', '-c', TIMED_XAS99, xdt99, ...xas99Arguments], { encoding: 'utf8' }));
}

/** The host's speed drifts, so the two are measured by turns and compared pair by pair. */
function compare(what: string, measureOurs: () => number, measureTheirs: () => number): void {
  const pairs = times(PAIRS, () => [measureOurs(), measureTheirs()]);
  if (!readFileSync(ours).equals(readFileSync(theirs))) throw new Error('the two assemblers give different bytes');
  const [own, other] = [0, 1].map((side) => median(pairs.map((pair) => pair[side])).toFixed(0));
  const ratios = pairs.map(([own, other]) => other / own);
  const [middle, least, most] = medianAndRange(ratios, 1);
  console.log(`  ${what}: ${own} ms against ${other} ms, ${middle} times xas99's speed (${least} to ${most})`);
}

const commandMilliseconds = () =>
  processMilliseconds(process.execPath, 'dist/cli.js', 'asm', source, '--format', 'binary', '-o', ours);

function compareWithXas99(style: string, write: typeof routine): void {
  if (!existsSync(xdt99)) return console.log('xas99: skipped, since GENEVE_PEERS does not name a folder with xdt99');
  writeFileSync(source, sourceOf(10_000, write));
  console.log(`10,000 lines ${style}, to the same binary:`);
  compare('as a command', commandMilliseconds, () =>
    processMilliseconds('python3', '-B', join(xdt99, 'xas99.py'), ...xas99Arguments),
  );
  times(WARM_UP, build);
  compare('without start-up', () => buildMilliseconds(BUILDS_IN_A_PAIR), xas99Milliseconds);
}

const SIZES = [10_000, 25_000, 50_000, 100_000, 200_000];

/** The sizes take turns too. */
function growth(what: string, measure: (lines: number) => number): void {
  const microsecondsPerLine = (lines: number) => (1000 * measure(lines)) / lines;
  const turns = times(7, () => SIZES.map(microsecondsPerLine));
  console.log(`Time for each line ${what}, and as a multiple of that at 10,000 lines:`);
  SIZES.forEach((lines, index) => {
    const time = median(turns.map((turn) => turn[index]));
    const ratio = median(turns.map((turn) => turn[index] / turn[0]));
    console.log(`  ${String(lines).padStart(6)} lines: ${time.toFixed(2)} µs, ${ratio.toFixed(2)}`);
  });
}

function withSource(lines: number, measure: () => number): number {
  writeFileSync(source, sourceOf(lines));
  return measure();
}

try {
  compareWithXas99('in plain syntax', routine);
  compareWithXas99('with local labels', routineForXas99);
  growth(
    'as a command, less that of one routine',
    (lines) => withSource(lines, commandMilliseconds) - withSource(ROUTINE_LINES, commandMilliseconds),
  );
  // Each size does the same number of lines in a turn.
  growth('without start-up', (lines) => withSource(lines, () => buildMilliseconds(200_000 / lines)));
} finally {
  rmSync(folder, { recursive: true });
}
