// What profiling costs: the same run with and without it, in CPU time.
import { launch } from '../src/geneve/target/launch';
import { readOptions } from '../src/geneve/target/options';
import { Profiler } from '../src/geneve/target/profile/profiler';
import { nodeFiles } from '../src/host/nodeFiles';
import { median, medianAndRange } from './support/median';

const WORKLOADS = {
  cpu: { program: 'test/recordings/hardware/bench/cpu.a99', bare: true },
  game: { program: 'examples/meteors.a99', keys: ' '.repeat(20_000) },
};
const SECONDS = 100;
const ROUNDS = 5;

const defaults = { folder: process.cwd(), clock: Date.UTC(2026, 0, 31), speed: Infinity };
const reporter = { print() {}, warn() {}, built() {} };

/** Emulated seconds for each second of CPU time. */
function speedOf(attributes, profiled) {
  const geneve = launch(readOptions(attributes, defaults), { files: nodeFiles }, reporter);
  const runner = profiled ? new Profiler(geneve) : geneve;
  const before = process.cpuUsage();
  while (geneve.seconds < SECONDS && !geneve.system.ended) runner.run(geneve.machine.cycles + 1_000_000);
  const { user, system } = process.cpuUsage(before);
  return geneve.seconds / ((user + system) / 1e6);
}

for (const [name, attributes] of Object.entries(WORKLOADS)) {
  const round = () => [speedOf(attributes, false), speedOf(attributes, true)];
  // Not counted, since Node compiles the emulator during it.
  round();
  const rounds = Array.from({ length: ROUNDS }, round);
  const [plain, profiled] = [0, 1].map((n) => median(rounds.map((round) => round[n])));
  const ratios = rounds.map(([plain, profiled]) => plain / profiled);
  const [middle, least, most] = medianAndRange(ratios, 1);
  const ratio = `${middle} (${least} to ${most})`;
  console.log(`${name}: ${plain.toFixed(0)} times real time, ${profiled.toFixed(0)} profiled; ratio ${ratio}`);
}
