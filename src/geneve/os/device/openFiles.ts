import { directionOf } from '../../calls/pab';
import type { Drives } from '../../storage/drives/drives';
import { unlessRefused } from '../../storage/storageError';
import type { Driver } from './drivers';
import { OpenFile, type OpenFileState } from './openFile';

export interface OpenFilesState {
  readonly files: readonly Readonly<OpenFileState>[];
  readonly lastClosed: { readonly key: string; readonly reason: string } | undefined;
}

/** The open files of all tasks. As in MDOS, a file is known by its name alone, not by its PAB or its task. */
export class OpenFiles {
  private files = new Map<string, OpenFile>();
  private lastClosed: OpenFilesState['lastClosed'];

  constructor(private readonly drives: Drives) {}

  get all(): OpenFile[] {
    return [...this.files.values()];
  }

  get(key: string): OpenFile | undefined {
    return this.files.get(key);
  }

  countOf(driver: Driver): number {
    return this.all.filter(({ state }) => state.driver === driver.name).length;
  }

  add(state: OpenFileState): OpenFile {
    const file = new OpenFile(this.drives, state);
    this.files.set(state.key, file);
    return file;
  }

  /** Frees a file's slot. What has not been written is lost. `reason` explains a later call's failure. */
  release(file: OpenFile, reason: string): void {
    const { key, mode } = file.state;
    this.files.delete(key);
    this.lastClosed = { key, reason };
    if (file.isCatalog) return;
    unlessRefused(() => file.file.commit());
    if (directionOf(mode) !== 'input') this.drives.requestFlush();
  }

  /** A clause to follow "is not open". */
  whyClosed(key: string): string {
    return this.lastClosed?.key === key ? `: ${this.lastClosed.reason}` : '';
  }

  save(): OpenFilesState {
    return { files: this.all.map(({ state }) => ({ ...state })), lastClosed: this.lastClosed };
  }

  restore({ files, lastClosed }: OpenFilesState): void {
    this.files = new Map();
    for (const state of files) this.add({ ...state });
    this.lastClosed = lastClosed;
  }
}
