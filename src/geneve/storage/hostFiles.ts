export interface HostEntry {
  kind: 'file' | 'folder' | 'other';
  size: number;
  /** Milliseconds since 1970, UTC. */
  modified: number;
  writable: boolean;
}

/**
 * The host's files, as far as the Geneve needs them. Paths are absolute and use `/` on every system (see `pathe`).
 * A failure throws an Error whose message names the path and the cause.
 */
export interface HostReader {
  /** Follows links. Undefined if nothing is there. */
  stat(path: string): HostEntry | undefined;
  /** The names in a folder. */
  list(folder: string): string[];
  read(path: string): Uint8Array;
  /** The path with all links resolved. */
  realPath(path: string): string;
}

/** Lets the first answer from the host stand, so that running the same stretch again sees the same thing. */
export interface HostJournal {
  remember<T>(key: string, ask: () => T): T;
}
