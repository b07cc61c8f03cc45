import { normalize } from 'pathe';
import type { LaunchDefaults } from '../geneve/target/options';
import { genevePlatform, type PlatformHost } from '../geneve/target/platform';
import { localTime } from './nodeClock';
import { nodeFiles } from './nodeFiles';
import { openProfileFile } from './profile/profileFile';
import { RunLog } from './undo/runLog';

export const nodeHost: PlatformHost = { files: nodeFiles, undo: () => new RunLog(), openProfileFile };

export function launchDefaults(speed: number): LaunchDefaults {
  return { folder: normalize(process.cwd()), clock: localTime(), speed };
}

/** Under the debugger a program runs in real time, unless it is asked to do otherwise. */
export const nodePlatform = genevePlatform(nodeHost, () => launchDefaults(1));
