import { DRIVE_ENTRY_SIZE, HEADER, type Header } from '../tasks/header';
import type { DriveEntry, NameContext } from './parseName';

const FIRST_DRIVE = 'A'.charCodeAt(0);

function driveEntry(header: Header, address: number): DriveEntry {
  return { device: header.nodeString(address), directory: header.nodeString(address + 2) };
}

/** What the drive letters mean to a task. */
export function drivesOf(header: Header): Pick<NameContext, 'current' | 'drive'> {
  return {
    current: driveEntry(header, header.word(HEADER.currentDrive)),
    drive(letter) {
      const code = letter.charCodeAt(0);
      if (code < FIRST_DRIVE || code > header.byte(HEADER.lastDrive)) return undefined;
      return driveEntry(header, HEADER.drives + DRIVE_ENTRY_SIZE * (code - FIRST_DRIVE));
    },
  };
}
