import { resolve } from 'pathe';
import type { Geneve } from '../geneve/target/geneve';
import { Profiler } from '../geneve/target/profile/profiler';
import { ProfileFile } from '../host/tools/profileFile';

/** For `geneve run --profile`. `run` takes the place of `Geneve.run`, and `end` writes the file. */
export function startProfile(geneve: Geneve, path: string) {
  const file = new ProfileFile(resolve(path), geneve);
  const profiler = new Profiler(geneve);
  return { run: (until: number) => profiler.run(until), end: () => file.save(profiler) };
}
