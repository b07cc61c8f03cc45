// The assembler against xas99 on the same source, its growth with the size of a source, and its time after an edit.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'pathe';
import { assemble } from '../src/geneve/assembler/assemble';
import { buildOutput, encodeOutput } from '../src/geneve/assembler/outputFiles';
import { nodeFiles } from '../src/host/nodeFiles';
import { median } from './support/median';

const WARM_UP = 15;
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
const times = (count: number, measure: () => number) => Array.from({ length: count }, measure);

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

function compareWithXas99(style: string, write: typeof routine): void {
  const xas99 = join(process.env.GENEVE_PEERS ?? '', 'xdt99', 'xas99.py');
  if (!existsSync(xas99)) return console.log('xas99: skipped, since GENEVE_PEERS does not name a folder with xdt99');
  writeFileSync(source, sourceOf(10_000, write));
  const python = (...rest: string[]) => median(times(3, () => processMilliseconds('python3', '-B', xas99, ...rest)));
  const [whole, startUp] = [python('-R', '-b', '-q', source, '-o', theirs), python('--help')];
  const command = median(
    times(5, () =>
      processMilliseconds(process.execPath, 'dist/cli.js', 'asm', source, '--format', 'binary', '-o', ours),
    ),
  );
  const loaded = median(times(WARM_UP + 21, () => cpuMilliseconds(build)).slice(WARM_UP));
  if (!readFileSync(ours).equals(readFileSync(theirs))) throw new Error('the two assemblers give different bytes');
  console.log(`10,000 lines ${style}, to the same binary:`);
  console.log(
    `  without start-up: ${loaded.toFixed(1)} ms against ${(whole - startUp).toFixed(0)} ms, ${((whole - startUp) / loaded).toFixed(1)} times xas99's speed`,
  );
  console.log(
    `  as a command:     ${command.toFixed(0)} ms against ${whole.toFixed(0)} ms, ${(whole / command).toFixed(1)} times xas99's speed`,
  );
}

function growth(): void {
  console.log('Time for each line, as a multiple of that at 10,000 lines:');
  let first: number | undefined;
  for (const lines of [10_000, 25_000, 50_000, 100_000]) {
    writeFileSync(source, sourceOf(lines));
    // The same number of lines in all, so that each size bears its share of garbage collection.
    const repeats = 500_000 / lines;
    const milliseconds = times(repeats, () => cpuMilliseconds(build)).reduce((sum, each) => sum + each) / repeats;
    first ??= milliseconds / lines;
    console.log(
      `  ${String(lines).padStart(6)} lines: ${milliseconds.toFixed(0).padStart(4)} ms, ${(milliseconds / lines / first).toFixed(2)}`,
    );
  }
}

/** A line is typed into the middle, a key at a time. Most states have an error, for which every dialect is tried. */
function typing(): void {
  const [text, line] = [sourceOf(10_000), '       MOV  @W1+2(R1),@B2'];
  const middle = text.indexOf('* ROUTINE 250');
  let withErrors = 0;
  const presses = Array.from(line, (_, typed) => {
    writeFileSync(source, `${text.slice(0, middle)}${line.slice(0, typed + 1)}\n${text.slice(middle)}`);
    return cpuMilliseconds(() => (withErrors += Math.sign(assemble(source, nodeFiles).diagnostics.length)));
  });
  console.log(
    `Diagnostics for 10,000 lines after each of ${presses.length} keys, ${withErrors} of which leave an error:`,
  );
  console.log(`  median ${median(presses).toFixed(0)} ms, slowest ${Math.max(...presses).toFixed(0)} ms`);
}

try {
  compareWithXas99('in plain syntax', routine);
  compareWithXas99('with local labels', routineForXas99);
  growth();
  typing();
} finally {
  rmSync(folder, { recursive: true });
}
