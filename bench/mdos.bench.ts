// What a real MDOS costs: the time to a program's first instruction, and the speed at the prompt and on a floppy.
import { spawnSync } from 'node:child_process';
import { existsSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { launch } from '../src/geneve/target/launch';
import { readOptions } from '../src/geneve/target/options';
import { runToEnd } from '../src/geneve/target/runToEnd';
import { nodeClock } from '../src/host/nodeClock';
import { nodeFiles } from '../src/host/nodeFiles';
import { AdapterProcess } from './support/adapterProcess';
import { median } from './support/median';

const MDOS = process.env.GENEVE_MDOS ?? '';
const ROUNDS = 5;
const PROBE = 'test/recordings/mdos/probes/full.a99';

const defaults = { folder: process.cwd(), clock: Date.UTC(2026, 0, 31), speed: Infinity };
const reporter = { print() {}, warn() {}, built() {} };

/** Milliseconds from starting the adapter's process to the stop on entry. */
async function firstInstruction(folder, os) {
  const start = performance.now();
  const adapter = new AdapterProcess();
  await adapter.send('initialize', {});
  const program = resolve('examples/notes.a99');
  await adapter.send('launch', { program, os, mounts: { DSK1: folder }, stopOnEntry: true });
  await adapter.move('configurationDone');
  const time = performance.now() - start;
  await adapter.end();
  return time;
}

/** Milliseconds of CPU time for all of a `geneve run` that ends at the first instruction. Other work on the host adds none. */
function cpuToFirstInstruction(folder) {
  const report = `process.on('exit', () => console.log(JSON.stringify(process.cpuUsage())))`;
  const run = ['run', 'examples/notes.a99', '--os', MDOS, '--mount', `DSK1=${folder}`, '--seconds', '0'];
  const preload = ['--import', `data:text/javascript,${report}`];
  const { stdout } = spawnSync(process.execPath, [...preload, 'dist/cli.js', ...run], { encoding: 'utf8' });
  const { user, system } = JSON.parse(stdout);
  return (user + system) / 1000;
}

/** Emulated seconds for each second of CPU time. */
async function speed(attributes, seconds) {
  const geneve = launch(readOptions({ os: MDOS, ...attributes }, defaults), { files: nodeFiles }, reporter);
  geneve.savesFiles = false;
  const [start, before] = [geneve.seconds, process.cpuUsage()];
  await runToEnd(geneve, nodeClock, { seconds, speed: Infinity });
  const { user, system } = process.cpuUsage(before);
  return (geneve.seconds - start) / ((user + system) / 1e6);
}

async function report(folder) {
  writeFileSync(join(folder, 'NOTES'), 'A file for the floppy.\n');
  const [real, builtIn] = [[], []];
  for (let round = 0; round < ROUNDS; round++) {
    real.push(await firstInstruction(folder, resolve(MDOS)));
    builtIn.push(await firstInstruction(folder, undefined));
  }
  console.log(
    `From starting the adapter to the first instruction of notes.a99: ${median(real).toFixed(0)} ms, ` +
      `${(median(real) / median(builtIn)).toFixed(1)} times the ${median(builtIn).toFixed(0)} ms on the built-in OS`,
  );
  const cpu = median(Array.from({ length: ROUNDS }, () => cpuToFirstInstruction(folder)));
  console.log(`The same with geneve run, in CPU time: ${cpu.toFixed(0)} ms`);
  const mounts = { DSK1: folder, DSK2: folder };
  console.log(`Waiting at the prompt: ${(await speed({ mounts }, 60)).toFixed(0)} times real time`);
  console.log(`Filling a floppy: ${(await speed({ program: PROBE, mounts }, 30)).toFixed(0)} times real time`);
}

if (existsSync(MDOS)) {
  const folder = mkdtempSync(join(tmpdir(), 'geneve-bench-'));
  void report(folder).finally(() => rmSync(folder, { recursive: true }));
} else {
  console.log('Skipped: GENEVE_MDOS names no MDOS image.');
}
