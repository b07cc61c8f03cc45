// Absolute paths with `/`. Unlike `pathe`, these normalize nothing, so a name keeps every character.

export function childOf(folder: string, name: string): string {
  return folder.endsWith('/') ? folder + name : `${folder}/${name}`;
}

/** Undefined for the top of the host's file system. */
export function parentOf(path: string): string | undefined {
  const at = path.lastIndexOf('/');
  if (at < 0 || at === path.length - 1) return undefined;
  return path.slice(0, at === path.indexOf('/') ? at + 1 : at);
}

/** Whether `path` is that folder, or lies at any depth in it. */
export function isWithin(path: string, folder: string): boolean {
  return path === folder || path.startsWith(childOf(folder, ''));
}
