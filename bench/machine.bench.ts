// The three workloads, in emulated seconds per CPU second, beside MAME where it can be run. docs/performance/machine.md
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { buildProgram } from '../src/geneve/assembler/buildProgram';
import { Machine } from '../src/geneve/machine/machine';
import { CYCLES_PER_SECOND } from '../src/geneve/machine/timeline';
import { nodeFiles } from '../src/host/nodeFiles';
import { medianAndRange } from './support/median';

const ROUNDS = 5;
const MAME_SECONDS = 4;
const DRAWN_SECONDS = 10;
const FRAME_CYCLES = 50_064;

/** `words` are those from >0406, as MAME recorded them. */
const WORKLOADS = [
  { name: 'cpu', seconds: 300, words: '076B93BC8144' },
  { name: 'mapper', seconds: 300, words: '4694' },
  { name: 'vdp', seconds: 100, words: '' },
];
type Workload = (typeof WORKLOADS)[number];

const sourceOf = ({ name }: Workload) => resolve(`test/recordings/hardware/bench/${name}.a99`);

/** `geneve run`, as a user would start it. */
function runCommand(workload: Workload): { speed: number; megabytes: number } {
  const reportMemory = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';
  const options = ['--bare', '--seconds', String(workload.seconds), '--stats', '--dump', '0406:6'];
  const command = ['--import', reportMemory, 'dist/cli.js', 'run', sourceOf(workload), ...options];
  const { stdout, stderr } = spawnSync(process.execPath, command, { encoding: 'utf8' });
  const stats = stderr.match(/^\{.*\}$/m)?.[0];
  if (!stats || !stdout.startsWith(workload.words)) throw new Error(`${workload.name} went wrong:\n${stdout}${stderr}`);
  const { emulatedSeconds, cpuSeconds } = JSON.parse(stats) as { emulatedSeconds: number; cpuSeconds: number };
  return { speed: emulatedSeconds / cpuSeconds, megabytes: Number(stderr.match(/^\d+$/m)?.[0]) / 1024 };
}

/** With each line drawn as the beam passes it, and each frame taken as a picture. */
function runDrawn(workload: Workload): number {
  const machine = new Machine({ clock: 0 });
  for (const { address, bytes } of buildProgram(sourceOf(workload), nodeFiles, { bare: true }).segments) {
    bytes.forEach((byte, index) => machine.memory.poke(address + index, byte));
  }
  machine.vdp.filming = true;
  const start = process.cpuUsage();
  while (machine.cycles < DRAWN_SECONDS * CYCLES_PER_SECOND) {
    machine.run(machine.cycles + FRAME_CYCLES);
    machine.vdp.lastFrame();
  }
  const { user, system } = process.cpuUsage(start);
  return DRAWN_SECONDS / ((user + system) / 1e6);
}

/** Its speed, or why it could not be run. */
function runMame(workload: Workload): number | string {
  const script = process.env.GENEVE_MAME_SCRIPT;
  if (!script) return 'GENEVE_MAME_SCRIPT names no script that starts it';
  const run = spawnSync(script, [sourceOf(workload), String(MAME_SECONDS)], { encoding: 'utf8' });
  const speed = run.error ? undefined : run.stdout.match(/([\d.]+) emulated s per host CPU s/)?.[1];
  return speed ? Number(speed) : (run.error?.message ?? run.stderr.trim());
}

function measure(workload: Workload, problems: Set<string>) {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const [ours, mame, drawn] = [runCommand(workload), runMame(workload), runDrawn(workload)] as const;
    if (typeof mame === 'string') problems.add(mame);
    return { ...ours, drawn, mame: typeof mame === 'string' ? NaN : mame };
  });
  const figure = (pick: (round: (typeof rounds)[number]) => number, digits = 0) => {
    const values = rounds.map(pick);
    const [middle, low, high] = medianAndRange(values, digits);
    return values.some(Number.isNaN) ? '-' : `${middle} (${low}-${high})`;
  };
  return {
    ours: figure(({ speed }) => speed),
    MAME: figure(({ mame }) => mame, 1),
    ratio: figure(({ speed, mame }) => speed / mame),
    'all drawn': figure(({ drawn }) => drawn),
    'ratio, all drawn': figure(({ drawn, mame }) => drawn / mame),
    MB: figure(({ megabytes }) => megabytes),
  };
}

const problems = new Set<string>();
console.log(`Emulated seconds per CPU second: median (range) of ${ROUNDS} rounds.`);
console.table(Object.fromEntries(WORKLOADS.map((workload) => [workload.name, measure(workload, problems)])));
for (const problem of problems) console.log(`MAME was not run: ${problem}`);
