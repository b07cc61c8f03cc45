import { expect } from 'vitest';
import { DeviceSession } from './deviceSession';
import { treeOf } from './disks';
import { memoryFiles } from './memoryFiles';

/** A run with the given files in /work, mounted as DSK1 and as HDS1. */
export function start(contents = {}, options = {}) {
  const inWork = Object.entries(contents).map(([name, content]) => [`/work/${name}`, content]);
  return again({ files: memoryFiles({ '/work/': '', ...Object.fromEntries(inWork) }, options) });
}

/** The next run on the same host. */
export const again = ({ files }) => new DeviceSession(files, { DSK1: '/work', HDS1: '/work' });

/** The host's files after a flush, by their path within /work. */
export function flushed(session) {
  expect(session.drives.flush()).toEqual([]);
  return Object.fromEntries(
    Object.entries(treeOf(session.files, '/work')).map(([path, text]) => [path.slice('/work/'.length), text]),
  );
}
