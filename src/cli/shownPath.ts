import { isAbsolute, relative, resolve } from 'pathe';

/** Names a file in the manner of a path that the user typed: absolute, or from the current folder. */
export function shownPath(file: string, typed: string): string {
  return isAbsolute(typed) ? file : relative(resolve(), file) || '.';
}
