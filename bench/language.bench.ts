// From a key press to its diagnostics, and other answers, through `geneve lsp` on a source of 10,000 lines.
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { loadavg, tmpdir } from 'node:os';
import { setTimeout as pause } from 'node:timers/promises';
import { join } from 'pathe';
import { assemble } from '../src/geneve/assembler/assemble';
import { Editor } from '../test/support/editor';
import { memoryFiles } from '../test/support/memoryFiles';
import { median } from './support/median';

const FILE = 'main.a99';
const ROUTINES = 400;
const TYPED = '       MOV  @S5A+2,@W7B(R2)  KEEP IT';
const ROUNDS = 3;
/** A brisk typist's. */
const KEY_INTERVAL_MS = 120;
/** From the first diagnostics: the user finds the line, and the server warms up. */
const FIRST_KEY_MS = 1000;
const TARGET_MS = 100;

/** 25 lines that all three dialects accept, so that `auto` can rule none out early. Each has a PAB and calls to check. */
function routine(n: number): string {
  const id = n.toString(36).toUpperCase().padEnd(2, '_');
  return `* ROUTINE ${n}: OPEN A FILE AND ADD UP ITS NAME
S${id}    MOV  R11,*R10+    SAVE THE RETURN ADDRESS
       LI   R0,P${id}
       XOP  @EIGHT,0
       LI   R1,T${id}
       CLR  R3
L${id}    MOVB *R1+,R0      NEXT BYTE
       JEQ  E${id}
       SRL  R0,8
       A    R0,R3
       MOVB R0,@B${id}(R2)
       DEC  R2
       JNE  L${id}
E${id}    MOV  R3,@W${id}+2
       LI   R0,>27
       XOP  @SIX,0
       RT
W${id}    DATA S${id},>1234
P${id}    DATA >0014,0,B${id},0,80,0,0
       BYTE 0,10
T${id}    TEXT 'DSK1.NOTES'
       BYTE 0
B${id}    BSS  4
       EVEN

`;
}

function sourceOf(nameLength: number): string {
  const routines = Array.from({ length: ROUTINES }, (_, n) => routine(n)).join('');
  return `${routines.slice(0, -2).replace('BYTE 0,10', `BYTE 0,${nameLength}`)}\nSIX    DATA 6\nEIGHT  DATA 8\n`;
}

async function milliseconds(action: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await action();
  return performance.now() - start;
}

/** The time for which a process's main thread has run. Unlike the clock, it leaves out waiting for a core. Linux only. */
function threadMilliseconds(pid: number): number {
  const path = `/proc/${pid}/schedstat`;
  return existsSync(path) ? Number(readFileSync(path, 'utf8').split(' ')[0]) / 1e6 : NaN;
}

/** Types a line in the middle of the source, a character at a time. Most of the states on the way have an error. */
async function typeLine(editor: Editor, pid: number, times: { clock: number[]; thread: number[] }): Promise<void> {
  const start = editor.position(FILE, `\n|\n* ROUTINE ${ROUTINES / 2}:`);
  for (const [character, newText] of [...TYPED].entries()) {
    const position = { line: start.line, character };
    const before = threadMilliseconds(pid);
    const time = await milliseconds(async () => {
      await editor.edit(FILE, [{ range: { start: position, end: position }, newText }]);
      await editor.diagnostics(FILE);
    });
    times.clock.push(time);
    times.thread.push(threadMilliseconds(pid) - before);
    await pause(Math.max(0, KEY_INTERVAL_MS - time));
  }
  await editor.edit(FILE, [{ range: { start, end: { line: start.line, character: TYPED.length } }, newText: '' }]);
  await editor.diagnostics(FILE);
}

function report(what: string, times: number[]): void {
  const sorted = times.toSorted((a, b) => a - b);
  const [middle, p95, most] = [0.5, 0.95, 1].map((share) => sorted[Math.ceil(share * sorted.length) - 1].toFixed(0));
  const inTime = times.filter((time) => time <= TARGET_MS).length;
  console.log(
    `${what}: median ${middle} ms, 95% ${p95} ms, longest ${most} ms; ${inTime} of ${times.length} within ${TARGET_MS} ms`,
  );
}

/** What the assembler takes in this process, which the server cannot beat. */
function assemblerAlone(source: string, settings: object): number {
  const files = memoryFiles({ '/main.a99': source });
  const times = Array.from({ length: 21 }, () => {
    const start = performance.now();
    assemble('/main.a99', files, settings);
    return performance.now() - start;
  });
  return median(times);
}

async function timeRequests(editor: Editor): Promise<void> {
  const range = { start: { line: 5000, character: 0 }, end: { line: 5060, character: 0 } };
  const params = { range, context: { includeDeclaration: true }, newName: 'VIDEO', options: {} };
  for (const method of ['hover', 'completion', 'inlayHint', 'references', 'documentSymbol', 'rename', 'formatting']) {
    const times: number[] = [];
    for (let round = 0; round < 5; round++) {
      const start = editor.position(FILE, '* |ROUTINE 0');
      await editor.edit(FILE, [{ range: { start, end: start }, newText: '' }]);
      await editor.diagnostics(FILE);
      times.push(await milliseconds(() => editor.requestAt(method, FILE, '@S|IX', params)));
    }
    console.log(`${method}, first request after an edit: median ${median(times).toFixed(0)} ms`);
  }
}

async function session(what: string, source: string, problems: number, settings: object, more?: typeof timeRequests) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'geneve-bench-')));
  writeFileSync(join(folder, FILE), source);
  const server = spawn(process.execPath, ['dist/cli.js', 'lsp']);
  try {
    const editor = Object.assign(new Editor(server.stdout, server.stdin, folder), { settings });
    const first = await milliseconds(async () => {
      await editor.initialize();
      await editor.open(FILE, source);
      const found = await editor.diagnostics(FILE);
      if (found.length !== problems) throw new Error(`${problems} problems were expected: ${JSON.stringify(found)}`);
    });
    await pause(FIRST_KEY_MS);
    const times = { clock: [], thread: [] };
    for (let round = 0; round < ROUNDS; round++) await typeLine(editor, server.pid, times);
    console.log(`\n${what}: first diagnostics ${first.toFixed(0)} ms after the start`);
    report('key press to diagnostics', times.clock);
    report("the server's thread in that time", times.thread);
    const alone = assemblerAlone(source, settings);
    console.log(`the assembler alone: ${alone.toFixed(0)} ms; ratio ${(median(times.clock) / alone).toFixed(1)}`);
    await more?.(editor);
  } finally {
    server.kill();
    rmSync(folder, { recursive: true });
  }
}

async function main(): Promise<void> {
  console.log(`${sourceOf(10).split('\n').length - 1} lines; load average ${loadavg()[0].toFixed(1)}`);
  await session('dialect auto', sourceOf(10), 0, {}, timeRequests);
  await session('dialect named', sourceOf(10), 0, { dialect: 'genasm' });
  await session('dialect auto, a wrong name length', sourceOf(9), 1, {});
}

void main();
