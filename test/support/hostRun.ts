import { nodeFiles } from '../../src/host/nodeFiles';
import { RunLog } from '../../src/host/undo/runLog';
import { DeviceSession } from './deviceSession';

/** One run on the real host, which is flushed at its end. Returns the problems. */
export function run(mounts, work, log = new RunLog()) {
  const session = new DeviceSession(nodeFiles, mounts, log);
  work(session);
  return session.drives.flush();
}

/** A run that makes `text` the one line of the folder's file A. */
export const rewrite = (folder, text, log) =>
  run({ DSK1: folder }, (session) => session.writeLines('DSK1.A', [text]), log);
