import { normalize } from 'pathe';
import type { Host } from '../geneve/target/launch';
import { localTime } from './nodeClock';
import { nodeFiles } from './nodeFiles';
import { toolsPlatform } from './tools/toolsPlatform';
import { RunLog } from './undo/runLog';

export const nodeHost: Host = { files: nodeFiles, undo: () => new RunLog() };

/** What a launch falls back on. */
export function launchDefaults(speed: number) {
  return { folder: normalize(process.cwd()), clock: localTime(), speed };
}

/** Under the debugger a program runs in real time, unless it is asked to do otherwise. */
export const nodePlatform = toolsPlatform(nodeHost, () => launchDefaults(1));
