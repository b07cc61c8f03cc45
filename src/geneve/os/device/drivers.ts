import type { DeviceKind } from '../../storage/drives/devices';
import { FLAG } from '../../storage/files/tiFile';
import { ERROR } from './deviceError';

/**
 * MDOS has separate code for floppies (L8/), hard disks (HD/) and TIPI, and they disagree. The operations are written
 * once, and every difference stands here. The first two follow the recordings; TIPI follows its source.
 */
export interface Driver {
  readonly name: string;

  // Names
  /** The error for a device's name without a dot, or for a name of more than 40 characters. */
  readonly badLength: number;
  /** Whether only `DS` and the fourth character of a device's name count, and a name is cut off after 40. */
  readonly readsNamesLoosely: boolean;
  /** Whether a byte above >7F counts as a dot, rather than making the name illegal. */
  readonly highBytesSeparate: boolean;
  /** Whether a search by volume name leaves the drive's number in the caller's PAB. */
  readonly marksVolumeName: boolean;

  // Open files
  readonly slots: number;
  /** The error for a call that needs the file closed. */
  readonly whileOpen: number;
  /** Whether that error also drops the open file, unwritten. */
  readonly dropsWhileOpen: boolean;
  /** Whether OPEN returns the file's record length as the count. */
  readonly openGivesLength: boolean;
  /** Whether OPEN reserves room for records in a file that it does not create, too. */
  readonly reservesInOldFiles: boolean;
  /** Set in every file that is made or written. */
  readonly changedFlag: number;

  // Records
  /** Longer variable records need the extended format. */
  readonly longestPlainVariable: number;
  readonly movesExtendedRecords: boolean;
  readonly firstIllegalRecord: number;
  /** Whether fixed records are found and moved by the PAB's record length, rather than the file's. */
  readonly trustsPabLength: boolean;
  /** Whether the count is set before a fixed record is sought, and so also on an error. */
  readonly countsFixedEarly: boolean;
  /** Whether a variable READ clears the count first, and so also at the end of the file. */
  readonly clearsCount: boolean;
  /** Whether a variable WRITE that is too long for a sector fails, rather than taking the count's low byte. */
  readonly checksCount: boolean;
  /** Whether a variable file that was written keeps only the sectors reached or reserved since OPEN. */
  readonly trimsAtClose: boolean;
  /** Whether STATUS reports the end of a fixed file for record numbers beyond it too. */
  readonly endIncludesBeyond: boolean;
  /** Whether STATUS and CLOSE take a file for variable or fixed by the PAB's mode, rather than by its type. */
  readonly goesByMode: boolean;

  // Whole files
  /** Whether LOAD compares the high and low words of the sizes each by itself, and so may overrun a buffer. */
  readonly comparesSizeLoosely: boolean;
  /** The size from which LOAD and SAVE fail. */
  readonly programLimit: number;
  readonly scratch: number;
  /** The error for PROTECT of a missing file, or 0. */
  readonly protectMissing: number;
  /** The error for LOAD or PROTECT of a directory. */
  readonly needsFile: number;
  readonly renameTaken: number;
  /** Whether RENAME overwrites the PAB's record length, and lets a file be renamed to its own name. */
  readonly renamesInTwoPasses: boolean;
  /** Whether PROTECT, RENAME and BWRITE change the time of the last update. */
  readonly stampsEveryChange: boolean;

  // Sectors
  readonly headerBlockSize: number;
  /** Whether byte >0E is the high byte of the sector offset. */
  readonly hasOffsetHighByte: boolean;
  /** Whether, for a file, the buffer address advances by the sectors that were *not* moved. */
  readonly advancesByRest: boolean;
  /** Whether BWRITE past the end makes a file longer. */
  readonly blockWritesExtend: boolean;
  /** Whether BWRITE with a header respects protection, and returns the sectors allocated as the count. */
  readonly createsLikeOpen: boolean;
  /** Whether a subdirectory shows its own index as sector 1 and refuses BWRITE, rather than standing for the device. */
  readonly subdirectoriesAreDisks: boolean;
  readonly hasRawSectors: boolean;
  readonly pastDevice: number;
  readonly formats: boolean;

  // Directories
  readonly mostSubdirectories: number;
  /** Whether STATUS within a missing directory reports a missing file, rather than failing. */
  readonly statusIgnoresPath: boolean;
  /** Whether making a directory on a full disk reports nothing. */
  readonly hidesFullDisk: boolean;
  /** Whether RENAME of the root renames the volume. */
  readonly relabels: boolean;
  readonly catalogLengths: readonly number[];
  readonly lastCatalogRecord: number;
  /** Whose rules the numbers in a catalog follow. */
  readonly catalog: 'floppy' | 'hard disk';
}

const FLOPPY: Driver = {
  name: 'floppy',
  badLength: ERROR.badAttribute,
  readsNamesLoosely: true,
  highBytesSeparate: false,
  marksVolumeName: true,
  slots: 10,
  whileOpen: ERROR.file,
  dropsWhileOpen: true,
  openGivesLength: true,
  reservesInOldFiles: false,
  changedFlag: 0,
  longestPlainVariable: 255,
  movesExtendedRecords: false,
  firstIllegalRecord: 0x8000,
  trustsPabLength: false,
  countsFixedEarly: true,
  clearsCount: false,
  checksCount: false,
  trimsAtClose: false,
  endIncludesBeyond: true,
  goesByMode: false,
  comparesSizeLoosely: true,
  programLimit: Infinity,
  scratch: ERROR.illegalOperation,
  protectMissing: 0,
  needsFile: ERROR.badAttribute,
  renameTaken: ERROR.badAttribute,
  renamesInTwoPasses: true,
  stampsEveryChange: true,
  headerBlockSize: 18,
  hasOffsetHighByte: false,
  advancesByRest: true,
  blockWritesExtend: true,
  createsLikeOpen: true,
  subdirectoriesAreDisks: true,
  hasRawSectors: true,
  pastDevice: ERROR.device,
  formats: true,
  mostSubdirectories: 3,
  statusIgnoresPath: false,
  hidesFullDisk: true,
  relabels: false,
  catalogLengths: [146, 38],
  lastCatalogRecord: 130,
  catalog: 'floppy',
};

const HARD_DISK: Driver = {
  name: 'hard disk',
  badLength: ERROR.illegalOperation,
  readsNamesLoosely: false,
  highBytesSeparate: true,
  marksVolumeName: false,
  slots: 10,
  whileOpen: ERROR.badAttribute,
  dropsWhileOpen: false,
  openGivesLength: false,
  reservesInOldFiles: true,
  changedFlag: FLAG.changed,
  longestPlainVariable: 254,
  movesExtendedRecords: true,
  firstIllegalRecord: 0xffff,
  trustsPabLength: true,
  countsFixedEarly: false,
  clearsCount: true,
  checksCount: true,
  trimsAtClose: true,
  endIncludesBeyond: false,
  goesByMode: true,
  comparesSizeLoosely: false,
  programLimit: Infinity,
  scratch: ERROR.illegalOperation,
  protectMissing: ERROR.file,
  needsFile: ERROR.illegalOperation,
  renameTaken: ERROR.file,
  renamesInTwoPasses: false,
  stampsEveryChange: false,
  headerBlockSize: 20,
  hasOffsetHighByte: true,
  advancesByRest: false,
  blockWritesExtend: false,
  createsLikeOpen: false,
  subdirectoriesAreDisks: false,
  hasRawSectors: true,
  pastDevice: ERROR.file,
  formats: false,
  mostSubdirectories: 114,
  statusIgnoresPath: true,
  hidesFullDisk: false,
  relabels: true,
  catalogLengths: [146],
  lastCatalogRecord: 241,
  catalog: 'hard disk',
};

const TIPI: Driver = {
  ...HARD_DISK,
  name: 'TIPI',
  reservesInOldFiles: false,
  openGivesLength: true,
  changedFlag: 0,
  programLimit: 0x10000,
  scratch: ERROR.device,
  hasRawSectors: false,
  mostSubdirectories: Infinity,
};

export const DRIVERS: Record<Exclude<DeviceKind, 'port'>, Driver> = { floppy: FLOPPY, 'hard disk': HARD_DISK, TIPI };

/** What a controller leaves in the PAB's status byte when no drive answers. */
export const NO_DRIVE_STATUS: Readonly<Record<string, number | undefined>> = { HDS: 0x1a, SCS: 0xc0 };
