import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Keeps the tests out of the developer's own undo store. */
export default function scratchUndo() {
  const folder = mkdtempSync(join(tmpdir(), 'geneve-undo-'));
  process.env.GENEVE_UNDO_DIR = folder;
  return () => rmSync(folder, { recursive: true, force: true });
}
