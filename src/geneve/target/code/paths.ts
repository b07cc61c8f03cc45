import { normalize } from 'pathe';
import type { HostReader } from '../../storage/hostFiles';

const WINDOWS_PATH = /^([a-z]:|\/)\//i;

/**
 * The same text for all spellings of one file's path. Asking the host settles links, and letter case where the host
 * ignores it; a path in the Windows style ignores case in any event.
 */
export function pathKey(path: string, files: HostReader): string {
  const given = normalize(path);
  const real = files.stat(given) ? files.realPath(given) : given;
  return WINDOWS_PATH.test(real) ? real.toLowerCase() : real;
}
