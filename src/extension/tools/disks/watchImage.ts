import { unwatchFile, watchFile } from 'node:fs';
import type * as vscode from 'vscode';

/** Milliseconds. */
const INTERVAL = 400;

/** By polling its path: an image is replaced whole, which ends a watch on the file itself, and may lie anywhere. */
export function watchImage(path: string, changed: () => void): vscode.Disposable {
  const listener = () => changed();
  watchFile(path, { interval: INTERVAL, persistent: false }, listener);
  return { dispose: () => unwatchFile(path, listener) };
}
