import { MAX_NAME_LENGTH } from '../../calls/pab';
import { quote } from '../../calls/parameters';
import { NAME_LENGTH } from '../../storage/bytes';
import { findDevice } from '../../storage/drives/devices';
import type { Drive } from '../../storage/drives/drive';
import type { Drives } from '../../storage/drives/drives';
import { unlessRefused } from '../../storage/storageError';
import { DeviceError, ERROR } from './deviceError';
import { DRIVERS, type Driver } from './drivers';

/** What a PAB's name stands for. */
export interface Target {
  readonly device: string;
  readonly drive: Drive;
  readonly driver: Driver;
  readonly directories: readonly string[];
  /** Empty if the name ends in a dot. */
  readonly file: string;
  /** After a search by volume name: the byte that the driver leaves in the name, and where. */
  readonly mark?: { index: number; byte: number };
}

/** The controller is there, but nothing is mounted. */
export class NoDrive extends DeviceError {
  constructor(readonly device: string) {
    super(ERROR.device, `nothing is mounted as ${device}`);
  }
}

/** The device that a name starts with, and what follows it. */
type FoundDevice = Pick<Target, 'device' | 'mark'> & { rest: string };

const DRIVE_MARK = 0x80;
/** A volume is sought on the drives up to this one. */
const LAST_SEARCHED = 7;

/** The port that a name starts with, and the switches after it. */
export function portOf(name: string): { device: string; switches: string[] } | undefined {
  const [first, ...switches] = name.split('.');
  const device = findDevice(first);
  return device?.kind === 'port' ? { device: device.name, switches } : undefined;
}

/** Throws the DeviceError that MDOS gives for a name that leads to no disk. It changes nothing. */
export function resolveName(drives: Drives, given: string): Target {
  const driver = driverFor(given);
  const name = driver.readsNamesLoosely ? looseFloppyName(given) : given;
  const prefix = name.slice(0, 3);
  if (name.length > MAX_NAME_LENGTH) {
    throw new DeviceError(driver.badLength, `a name has at most ${MAX_NAME_LENGTH} characters`);
  }
  if (!name.includes('.')) throw new DeviceError(driver.badLength, `a dot must follow the device, as in ${prefix}1.`);
  const { device, rest, mark } = name[3] === '.' ? byVolumeName(drives, driver, name) : byNumber(driver, name);
  const drive = drives.mounted.get(device);
  if (!drive) throw new NoDrive(device);
  const parts = rest.split(driver.highBytesSeparate ? /[.\x80-\xff]/ : '.');
  parts.forEach((part, n) => checkPart(part, n === parts.length - 1));
  return { device, drive, driver, directories: parts.slice(0, -1), file: parts[parts.length - 1], mark };
}

/** `DSX12.A` is `DSK1.A`. */
function looseFloppyName(name: string): string {
  return name.slice(0, MAX_NAME_LENGTH).replace(/^DS[^.]([^.]?)[^.]*/, 'DSK$1');
}

function driverFor(name: string): Driver {
  if (/^(TIP|DSK0)/.test(name)) return DRIVERS.TIPI;
  if (name.startsWith('DS')) return DRIVERS.floppy;
  if (/^(HDS|SCS)/.test(name)) return DRIVERS['hard disk'];
  throw new DeviceError(ERROR.file, whyNoDevice(name));
}

function whyNoDevice(name: string): string {
  const [first] = name.split('.');
  if (name === '') return "the name is empty: the PAB's byte >0F holds its length";
  if (/^[A-Z]:/i.test(name)) {
    return 'device calls take no drive letters; utility.parseName turns them into device names';
  }
  if (findDevice(first.toUpperCase())) return `device names are in upper case: ${first.toUpperCase()}`;
  if (/^(URI\d|PI)$/.test(first)) return `TIPI's network device ${first} is not emulated`;
  return `there is no device ${quote(first)}; a name starts with one such as DSK1.`;
}

function byNumber(driver: Driver, name: string): FoundDevice {
  const dot = name.indexOf('.');
  const device = findDevice(name.slice(0, dot))?.name;
  if (device) return { device, rest: name.slice(dot + 1) };
  // The floppy driver takes any character for a drive's number, and then finds no disk.
  const code = driver.readsNamesLoosely ? ERROR.device : ERROR.illegalOperation;
  throw new DeviceError(code, `there is no drive ${quote(name.slice(0, dot))}`);
}

/** `DSK.WORK.FILE`, or the same with the mark that an earlier call left in place of the second dot. */
function byVolumeName(drives: Drives, driver: Driver, name: string): FoundDevice {
  const prefix = name.slice(0, 3);
  const [, label, end] = /^....([^.\x80-\xff]+)([.\x80-\xff])/.exec(name) ?? [];
  if (label === undefined) throw new DeviceError(ERROR.badAttribute, `a volume name and a dot must follow ${prefix}.`);
  const index = prefix.length + 1 + label.length;
  const rest = name.slice(index + 1);
  if (end !== '.' && driver.marksVolumeName) return { device: `${prefix}${end.charCodeAt(0) & 0x0f}`, rest };
  const searched = Array.from({ length: LAST_SEARCHED }, (_, n) => `${prefix}${n + 1}`);
  const found = searched.findIndex(
    (device) => unlessRefused(() => drives.mounted.get(device)?.volume().label) === label,
  );
  if (found < 0) throw new DeviceError(ERROR.file, `no ${prefix} drive holds a volume named ${quote(label)}`);
  return {
    device: searched[found],
    rest,
    mark: driver.marksVolumeName ? { index, byte: DRIVE_MARK + found + 1 } : undefined,
  };
}

function checkPart(part: string, isLast: boolean): void {
  const fail = (reason: string) => new DeviceError(ERROR.badAttribute, reason);
  if (part === '' && !isLast) throw fail('the name has two dots in a row');
  if (part.includes(' ')) throw fail(`${quote(part)} holds a blank; is the name's length in byte >0F right?`);
  if (/[\x80-\xff]/.test(part)) throw fail(`${quote(part)} holds a character above >7F`);
  if (part.length > NAME_LENGTH) {
    throw fail(`${quote(part)} has ${part.length} characters, and a name has at most ${NAME_LENGTH}`);
  }
}
