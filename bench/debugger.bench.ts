// What the debugger costs: speed with history and breakpoints, going back after an hour, and the time to a first stop.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { Debugger } from '../src/debugger/debugger';
import { launch } from '../src/geneve/target/launch';
import { readOptions } from '../src/geneve/target/options';
import { genevePlatform } from '../src/geneve/target/platform';
import { runToEnd } from '../src/geneve/target/runToEnd';
import { nodeClock } from '../src/host/nodeClock';
import { nodeFiles } from '../src/host/nodeFiles';
import { AdapterProcess } from './support/adapterProcess';
import { median, medianAndRange } from './support/median';

const WORKLOADS = {
  cpu: { source: 'test/recordings/hardware/bench/cpu.a99', bare: true },
  vdp: { source: 'test/recordings/hardware/bench/vdp.a99', bare: true },
  game: { source: 'examples/meteors.a99', keys: ' '.repeat(20_000) },
};
const [LINES, WATCHES] = [48, 2];
const SPEED_SECONDS = 250;
/** A shared host's speed can change by half from one process to the next, so a few rounds say little. */
const ROUNDS = 9;
const HOUR = 3600;

const host = { files: nodeFiles };
const defaults = { folder: process.cwd(), clock: Date.UTC(2026, 0, 31), speed: Infinity };
const reporter = { print() {}, warn() {}, built() {} };
const megabytes = (bytes) => Math.round(bytes / 2 ** 20);

function cpuSeconds() {
  const { user, system } = process.cpuUsage();
  return (user + system) / 1e6;
}

/** The workload, with code and data that it never reaches, for the breakpoints to stand on. */
function prepare(name, folder) {
  const { source, ...attributes } = WORKLOADS[name];
  const text = readFileSync(source, 'utf8').replace(/^\s+END\b.*\s*$/m, '');
  const program = join(folder, `${name}.a99`);
  writeFileSync(
    program,
    `${text}\n       EVEN\n${'       NOP\n'.repeat(LINES)}UNUSED BSS  ${2 * WATCHES}\n       END\n`,
  );
  return { attributes: { ...attributes, program }, firstLine: text.split('\n').length + 2 };
}

function debug({ attributes, firstLine }) {
  const { target } = genevePlatform(host, () => defaults).launch(attributes, reporter);
  let [goal, arrived] = [Infinity, () => {}];
  const debugged = new Debugger(target, nodeClock, Infinity, {
    progressed() {
      if (target.cycles < goal) return;
      goal = Infinity;
      debugged.pause();
    },
    stopped: () => arrived(),
    logged() {},
  });
  const requests = [
    ...Array.from({ length: LINES }, (_, i) => ({ kind: 'line', file: attributes.program, line: firstLine + i })),
    ...Array.from({ length: WATCHES }, (_, i) => ({ kind: 'data', id: `@UNUSED+${2 * i}`, access: 'write' })),
    { kind: 'filter', filter: 'hazard' },
  ];
  const armed = debugged.breakpoints.set(
    'all',
    requests.map((request, id) => ({ id, request })),
  );
  if (!armed.every(({ verified }) => verified)) throw new Error('A breakpoint is not armed.');
  const move = (action) => new Promise<void>((done) => ((arrived = done), action()));
  async function runFor(seconds) {
    const end = (goal = target.cycles + seconds * target.cyclesPerSecond);
    await move(() => debugged.continue());
    if (target.cycles < end) throw new Error(`The run stopped early: ${debugged.lastStop.reason}`);
  }
  return { target, debugged, move, runFor };
}

/** Each runs in a process of its own, so that none is compiled for another's needs. */
const MEASURES = {
  async headless({ attributes }) {
    const geneve = launch(readOptions(attributes, defaults), host, reporter);
    const start = cpuSeconds();
    await runToEnd(geneve, nodeClock, { seconds: SPEED_SECONDS, speed: Infinity });
    return geneve.seconds / (cpuSeconds() - start);
  },

  async debugged(workload) {
    const { target, runFor } = debug(workload);
    const start = cpuSeconds();
    await runFor(SPEED_SECONDS);
    return target.geneve.seconds / (cpuSeconds() - start);
  },

  async hour(workload) {
    const { debugged, move, runFor } = debug(workload);
    const inUse = () => (
      globalThis.gc(),
      globalThis.gc(),
      process.memoryUsage().heapUsed + process.memoryUsage().arrayBuffers
    );
    const before = inUse();
    await runFor(HOUR / 2);
    const half = inUse() - before;
    await runFor(HOUR / 2);
    const whole = inUse() - before;
    const times = [];
    for (let i = 0; i < 21; i++) {
      const start = performance.now();
      await move(() => debugged.stepBack(true));
      times.push(performance.now() - start);
    }
    return { half, whole, counted: debugged.history.bytes, typical: median(times), slowest: Math.max(...times) };
  },
};

function measure(what, name, folder) {
  return JSON.parse(
    execFileSync(process.execPath, ['--expose-gc', process.argv[1], what, name, folder], { encoding: 'utf8' }),
  );
}

async function firstStop(folder) {
  const start = performance.now();
  const adapter = new AdapterProcess();
  await adapter.send('initialize', {});
  await adapter.send('launch', { program: resolve('examples/notes.a99'), mounts: { DSK1: folder } });
  await adapter.send('setFunctionBreakpoints', { breakpoints: [{ name: 'OPEN' }] });
  await adapter.move('configurationDone');
  const time = performance.now() - start;
  await adapter.end();
  return time;
}

async function report(folder) {
  const stops = [];
  for (let i = 0; i < 5; i++) stops.push(await firstStop(folder));
  console.log(`From starting the adapter to the stop on OPEN in notes.a99: ${median(stops).toFixed(0)} ms\n`);

  for (const name of Object.keys(WORKLOADS)) {
    const rounds = Array.from({ length: ROUNDS }, () => ({
      debugged: measure('debugged', name, folder),
      headless: measure('headless', name, folder),
    }));
    const best = (side) => Math.max(...rounds.map((round) => round[side]));
    const ratios = rounds.map(({ debugged, headless }) => Math.round((100 * debugged) / headless));
    const [middle, least, most] = medianAndRange(ratios, 0);
    console.log(
      `${name}, with history and ${LINES + WATCHES} breakpoints: ${middle}% of headless speed ` +
        `(${least} to ${most}); best against best ${Math.round((100 * best('debugged')) / best('headless'))}%`,
    );
  }
  console.log();
  for (const name of Object.keys(WORKLOADS)) {
    const { half, whole, counted, typical, slowest } = measure('hour', name, folder);
    console.log(
      `${name}, after an emulated hour: a step back takes ${typical.toFixed(0)} ms (at most ${slowest.toFixed(0)}); ` +
        `memory has grown by ${megabytes(whole)} MB (${megabytes(half)} at half time; history counts ${megabytes(counted)})`,
    );
  }
}

async function main([what, name, given]) {
  if (what) return console.log(JSON.stringify(await MEASURES[what](prepare(name, given))));
  const folder = mkdtempSync(join(tmpdir(), 'geneve-bench-'));
  await report(folder).finally(() => rmSync(folder, { recursive: true }));
}

void main(process.argv.slice(2));
