import { dirname } from 'pathe';
import { pathKey } from '../../geneve/target/code/paths';
import type { Geneve } from '../../geneve/target/geneve';
import type { Profiler } from '../../geneve/target/profile/profiler';
import { nodeFiles } from '../nodeFiles';
import { cpuProfileOf } from './cpuProfile';

/** The file that a run's profile goes to. */
export class ProfileFile {
  private savedCycles = -1;

  /** Throws if the profile could not be written there, so that no run is wasted. */
  constructor(
    private readonly path: string,
    { program, drives }: Geneve,
  ) {
    if (nodeFiles.stat(dirname(path))?.kind !== 'folder')
      throw new Error(`${path}: there is no folder ${dirname(path)}`);
    if (nodeFiles.stat(path)?.kind === 'folder') throw new Error(`${path} is a folder; give the name of a file`);
    const inputs = new Set([
      ...program.index.entries.flatMap(({ statements }) => statements.map(({ file }) => file)),
      ...[...drives.mounted.values()].flatMap((drive) => drive.path ?? []),
    ]);
    if ([...inputs].some((input) => pathKey(input, nodeFiles) === pathKey(path, nodeFiles)))
      throw new Error(`${path}: this is an input, so it is not overwritten; choose another name`);
  }

  save(profiler: Profiler): void {
    if (profiler.cycles === this.savedCycles) return;
    nodeFiles.write(this.path, Buffer.from(JSON.stringify(cpuProfileOf(profiler.profile()))));
    this.savedCycles = profiler.cycles;
  }
}
