import { mkdirSync, mkdtempSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'pathe';
import { onTestFinished, vi } from 'vitest';

/** A folder on the real host that goes away after the test. The undo store is moved beside it for as long. */
export function tempFolder(contents: Record<string, string | Uint8Array> = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'geneve-')));
  const folder = join(root, 'work');
  mkdirSync(folder);
  for (const [name, content] of Object.entries(contents)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  vi.stubEnv('GENEVE_UNDO_DIR', join(root, 'undo'));
  onTestFinished(() => {
    vi.unstubAllEnvs();
    rmSync(root, { recursive: true, force: true });
  });
  return folder;
}
