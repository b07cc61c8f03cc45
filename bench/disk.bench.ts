// Fills volumes of two sizes through device calls and writes them to the host. The time should follow the size.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'pathe';
import { blankHardDisk } from '../src/geneve/storage/fileSystem/blankDisks';
import { nodeFiles } from '../src/host/nodeFiles';
import { RunLog } from '../src/host/undo/runLog';
import { DeviceSession, MODES } from '../test/support/deviceSession';

const SECTORS_PER_CYLINDER = 128;
const CYLINDERS = [24, 240];
const ROUNDS = 3;

/** Makes a call as a run does, with a flush whenever the drives want one. False once there is no room. */
type Call = (operation: string, name: string, fields?: object) => boolean;

/** Each stops when the volume is full, or else after `sectors`. Returns the sectors written. */
const WORKLOADS: Record<string, (call: Call, sectors: number) => number> = {
  'files of 10 sectors'(call, sectors) {
    for (let n = 0; ; n++) {
      const directory = `HDS1.D${Math.floor(n / 100)}.`;
      const fits = n * 11 < sectors && (n % 100 !== 0 || call('SAVE', directory));
      if (!fits || !call('SAVE', `${directory}F${n % 100}`, { count: 2560 })) return n * 11;
    }
  },
  'one file of records': (call, sectors) => writeInTurn(call, sectors, ['HDS1.A']),
  'two files in turn': (call, sectors) => writeInTurn(call, sectors, ['HDS1.A', 'HDS1.B']),
};

function writeInTurn(call: Call, sectors: number, names: string[]): number {
  const fields = { mode: MODES.output, recordLength: 80, count: 80 };
  for (const name of names) call('OPEN', name, fields);
  let records = 0;
  while (records < 3 * sectors && call('WRITE', names[records % names.length], fields)) records++;
  for (const name of names) call('CLOSE', name, fields);
  return records / 3;
}

function measure(medium: string, workload: string, cylinders: number) {
  const root = mkdtempSync(join(tmpdir(), 'geneve-bench-'));
  const path = join(root, 'work');
  if (medium === 'folder') mkdirSync(path);
  else writeFileSync(path, blankHardDisk('WORK', { cylinders, heads: 4, sectorsPerTrack: 32 }).encode());
  globalThis.gc?.();
  const start = process.cpuUsage();
  const session = new DeviceSession(nodeFiles, { HDS1: path }, new RunLog(join(root, 'undo')));
  const problems: string[] = [];
  const call: Call = (operation, name, fields) => {
    const { error } = session.call(operation, name, fields);
    if (session.drives.wantsFlush) problems.push(...session.drives.flush());
    return error === 0;
  };
  const sectors = WORKLOADS[workload](call, cylinders * SECTORS_PER_CYLINDER);
  problems.push(...session.drives.flush());
  const { user, system } = process.cpuUsage(start);
  rmSync(root, { recursive: true });
  if (problems.length > 0 || sectors < 0.95 * cylinders * SECTORS_PER_CYLINDER) {
    throw new Error(`${workload} did not fill the ${medium}: ${problems}`);
  }
  return (user + system) / 1000;
}

console.log(
  `| Medium | Filled with | ${CYLINDERS.map((n) => `${n * SECTORS_PER_CYLINDER} sectors`).join(' | ')} | Ratio |`,
);
console.log('|---|---|---|---|---|');
for (const medium of ['raw hard disk', 'folder']) {
  for (const workload of Object.keys(WORKLOADS)) {
    const rounds = Array.from({ length: ROUNDS }, () =>
      CYLINDERS.map((cylinders) => measure(medium, workload, cylinders)),
    );
    const [small, large] = CYLINDERS.map((_, n) => Math.min(...rounds.map((round) => round[n])));
    console.log(
      `| ${medium} | ${workload} | ${small.toFixed(0)} ms | ${large.toFixed(0)} ms | ${(large / small).toFixed(1)} |`,
    );
  }
}
