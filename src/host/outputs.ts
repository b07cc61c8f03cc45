import { dirname } from 'pathe';
import { nodeFiles } from './nodeFiles';

/** Throws if one of the files would replace an input, a folder or another output, or has no folder to go to. */
export function checkOutputs(paths: readonly string[], inputs: readonly string[]): void {
  const real = (path: string) => (nodeFiles.stat(path)?.kind === 'file' ? nodeFiles.realPath(path) : path);
  const isFolder = (path: string) => nodeFiles.stat(path)?.kind === 'folder';
  const read = new Set(inputs.map(real));
  const written = new Set<string>();
  for (const path of paths) {
    if (read.has(real(path))) {
      throw new Error(`${path}: this is an input, so it is not overwritten; choose another name`);
    }
    if (written.has(real(path))) throw new Error(`${path}: two outputs have this name`);
    if (isFolder(path)) throw new Error(`${path}: this is a folder; give the name of a file`);
    if (!isFolder(dirname(path))) throw new Error(`${path}: there is no folder ${dirname(path)}`);
    written.add(real(path));
  }
}

/** Writes all of them or, if `checkOutputs` objects, none. */
export function writeOutputs(outputs: readonly { path: string; bytes: Uint8Array }[], inputs: readonly string[]): void {
  checkOutputs(
    outputs.map(({ path }) => path),
    inputs,
  );
  for (const { path, bytes } of outputs) nodeFiles.write(path, bytes);
}
