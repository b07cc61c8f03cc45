import { downloadAndUnzipVSCode } from '@vscode/test-electron';
import envPaths from 'env-paths';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';

const CACHE = envPaths('geneve-debug', { suffix: '' }).cache;

function codeServer(kind) {
  const folder = join(CACHE, kind);
  if (!existsSync(join(folder, 'installed'))) {
    console.log(`Installing ${kind} into ${folder}`);
    execFileSync('bash', [join(import.meta.dirname, 'install-code-server.sh'), folder, kind], { stdio: 'inherit' });
  }
  process.env.CODE_SERVER_DIR = folder;
}

/**
 * Finds a workbench before the tests run. GENEVE_WORKBENCH chooses `desktop`, `code-server` or `code-server-newest`;
 * the default is desktop VS Code if it can be downloaded.
 */
export default async function provideWorkbench() {
  const chosen = process.env.GENEVE_WORKBENCH;
  if (chosen?.startsWith('code-server')) return codeServer(chosen);
  try {
    process.env.VSCODE_EXECUTABLE = await downloadAndUnzipVSCode({
      version: 'stable',
      cachePath: join(CACHE, 'desktop'),
    });
  } catch (error) {
    if (chosen) throw error;
    console.log(`Desktop VS Code cannot be had (${error.message}), so the tests use code-server.`);
    codeServer('code-server');
  }
}
