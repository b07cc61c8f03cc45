import { join, resolve } from 'pathe';
import { TEST_FILE } from '../../geneve/target/testing/findTests';
import { nodeFiles } from '../../host/nodeFiles';

/** The files that are named, and the *.test.a99 in and under the folders that are. Each comes once. */
export function findTestFiles(paths: readonly string[]): string[] {
  const seen = new Set<string>();
  function visit(path: string, isNamed: boolean): string[] {
    const kind = nodeFiles.stat(path)?.kind;
    if (kind !== 'folder' && !(kind === 'file' && (isNamed || TEST_FILE.test(path)))) return [];
    // Links can lead in a circle.
    if (seen.has(nodeFiles.realPath(path))) return [];
    seen.add(nodeFiles.realPath(path));
    if (kind === 'file') return [path];
    const names = nodeFiles.list(path).filter((name) => !name.startsWith('.') && name !== 'node_modules');
    return names.flatMap((name) => visit(join(path, name), false));
  }
  return paths.flatMap((typed) => {
    const entry = nodeFiles.stat(resolve(typed));
    if (!entry || entry.kind === 'other') throw new Error(`${typed}: no such file or folder`);
    return visit(resolve(typed), true);
  });
}
