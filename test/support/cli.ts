import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { tempFolder } from './tempFolder';

export const CLI = resolve('dist/cli.js');

/** Runs the built command in a new folder that has these files. */
export function geneve(files, ...words) {
  const cwd = tempFolder(files);
  return {
    ...spawnSync(process.execPath, [CLI, ...words], { cwd, encoding: 'utf8' }),
    cwd,
    bytes: (name) => readFileSync(join(cwd, name)),
    text: (name) => readFileSync(join(cwd, name), 'utf8'),
    has: (name) => existsSync(join(cwd, name)),
  };
}
