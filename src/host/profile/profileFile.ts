import type { Profile } from '../../geneve/target/profile/profiler';
import { nodeFiles } from '../nodeFiles';
import { checkOutputs } from '../outputs';
import { cpuProfileOf } from './cpuProfile';

export function writeProfile(path: string, profile: Profile): void {
  nodeFiles.write(path, Buffer.from(JSON.stringify(cpuProfileOf(profile))));
}

/** Throws if the profile could not be written there, so that no run is wasted. */
export function openProfileFile(path: string, inputs: readonly string[]): (profile: Profile) => void {
  checkOutputs([path], inputs);
  return (profile) => writeProfile(path, profile);
}
