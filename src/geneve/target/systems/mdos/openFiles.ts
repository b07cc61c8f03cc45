import { directionOf, MODE, operationOf, typeAskedBy, type Direction, type Pab } from '../../../calls/pab';
import { ERROR } from '../../../os/device/deviceError';
import { typeName } from '../../../storage/files/tiFile';
import { failedWith } from '../../calls/pabError';
import type { OpenFile } from '../system';
import type { FilePlace } from './floppies';

/** `other` is a program that the user did not ask for, as from AUTOEXEC. */
export type Caller = 'interpreter' | 'followed' | 'other';

export interface SeenFile extends FilePlace {
  readonly name: string;
  readonly opener: Caller;
  readonly type: string;
  readonly direction: Direction;
  readonly relative: boolean;
  /** Undefined at the end of a file whose length is not known. */
  readonly record: number | undefined;
  readonly changed: boolean;
}

/** The files that MDOS has open, as far as the calls to it show. The rules are those of its floppy driver. */
export class OpenFiles {
  files: readonly SeenFile[] = [];

  views(): OpenFile[] {
    return this.files
      .filter(({ opener }) => opener === 'followed')
      .map(({ name, type, direction, relative, record, changed }) => ({
        name,
        type,
        mode: relative ? `${direction}, relative` : direction,
        position: record === undefined ? 'the end' : `record ${record}`,
        changed,
      }));
  }

  get hasBatchFile(): boolean {
    return this.files.some(({ opener, direction }) => opener === 'interpreter' && direction === 'input');
  }

  isOpen(place: FilePlace): boolean {
    return this.find(place) !== undefined;
  }

  isBeingWritten(place: FilePlace): boolean {
    return (this.find(place)?.direction ?? 'input') !== 'input';
  }

  /** Takes a call that has returned. Says whether it closed a file. */
  note(before: Pab, after: Pab, place: FilePlace, opener: Caller): boolean {
    const old = this.find(place);
    // An OPEN that succeeds shows that the file was not open after all, as after a warm start.
    const file = opened(before, after, place, opener) ?? (old && afterCall(old, before, after));
    if (old) this.files = this.files.flatMap((each) => (each === old ? (file ?? []) : each));
    else if (file) this.files = [...this.files, file];
    return old !== undefined && file === undefined;
  }

  private find({ disk, path }: FilePlace): SeenFile | undefined {
    return this.files.find((file) => file.disk === disk && file.path === path);
  }
}

function opened(before: Pab, after: Pab, place: FilePlace, opener: Caller): SeenFile | undefined {
  if (operationOf(before) !== 'OPEN' || after.error) return undefined;
  const direction = directionOf(before.mode);
  return {
    ...place,
    name: before.name,
    opener,
    type: typeName(typeAskedBy(after)),
    direction,
    relative: (before.mode & MODE.relative) !== 0,
    record: direction === 'append' ? undefined : 0,
    changed: false,
  };
}

/** Undefined if the file is no longer open. */
function afterCall(file: SeenFile, before: Pab, after: Pab): SeenFile | undefined {
  const operation = operationOf(before);
  const isFixed = !(before.mode & MODE.variable);
  switch (operation) {
    case 'READ':
    case 'WRITE': {
      // A file error shows that it was not open, and reading past the end closes it.
      if (failedWith(after, ERROR.file) || failedWith(after, ERROR.pastEnd)) return undefined;
      if (after.error) return file;
      const next = file.record === undefined ? undefined : file.record + 1;
      const record = isFixed ? after.record : next;
      return { ...file, record, changed: file.changed || (operation === 'WRITE' && file.direction !== 'input') };
    }
    case 'RESTORE':
      return after.error ? file : { ...file, record: isFixed ? after.record : 0, changed: false };
    case 'STATUS':
    case 'SCRATCH':
    case undefined:
      return file;
    default:
      // CLOSE and DELETE close it, and any other call fails and does the same.
      return undefined;
  }
}
