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

/** Each change happens whole or not at all, also when the process is killed. */
export interface HostFiles extends HostReader {
  /** Creates or replaces a file. An existing one keeps its permissions, and a link to it stays a link. */
  write(path: string, bytes: Uint8Array): void;
  /** Removes a file, a link or an empty folder. */
  remove(path: string): void;
  makeFolder(path: string): void;
  rename(from: string, to: string): void;
  /** Marks a file as read-only, or takes the mark away. */
  setWritable(path: string, writable: boolean): void;
  /** A time of the host, such as `modified`, as its calendar shows it: the fields as `Date.UTC` would take them. */
  localTime(time: number): number;
  /** Milliseconds on a steady clock. It only paces writing, and never reaches the Geneve. */
  now(): number;
}

/** What is about to happen on the host. A file's bytes are undefined where there is no file. */
export type HostChange =
  | { kind: 'file'; path: string; before: Uint8Array | undefined; after: Uint8Array | undefined }
  | { kind: 'makeFolder' | 'removeFolder'; path: string }
  | { kind: 'renameFolder'; path: string; to: string };

/** Where one run keeps what it would otherwise destroy. */
export interface UndoLog {
  /** Throws if the change cannot be recorded. */
  record(change: HostChange): void;
  /** Keeps bytes that could not be written to `path`. Returns where they are. */
  rescue(path: string, bytes: Uint8Array): string;
}
