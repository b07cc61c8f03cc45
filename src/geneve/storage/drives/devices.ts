/** Which of MDOS's drivers serves a device. */
export type DeviceKind = 'floppy' | 'hard disk' | 'TIPI' | 'port';

const numbered = (prefix: string, count: number) => Array.from({ length: count }, (_, n) => `${prefix}${n + 1}`);

const DEVICES = new Map<string, DeviceKind>([
  ...numbered('DSK', 9).map((name) => [name, 'floppy'] as const),
  ...[...numbered('HDS', 3), ...numbered('SCS', 6)].map((name) => [name, 'hard disk'] as const),
  ['TIP1', 'TIPI'],
  ...['RS232', 'RS232/2', 'RS232/3', 'RS232/4', 'PIO', 'PIO/2'].map((name) => [name, 'port'] as const),
]);

const OTHER_NAMES = new Map([
  ['DSK0', 'TIP1'],
  ['RS232/1', 'RS232'],
  ['PIO/1', 'PIO'],
]);

/** A device by any of its names, in upper case. */
export function findDevice(name: string): { name: string; kind: DeviceKind } | undefined {
  const usual = OTHER_NAMES.get(name) ?? name;
  const kind = DEVICES.get(usual);
  return kind && { name: usual, kind };
}

/** A device as a user may type it. Throws if there is none. */
export function deviceNamed(typed: string): { name: string; kind: DeviceKind } {
  const device = findDevice(typed.toUpperCase().replace(/\.$/, ''));
  if (!device) {
    throw new Error(`${typed} is no device; there are DSK1-9, HDS1-3, SCS1-6, TIP1, RS232, RS232/2-4, PIO and PIO/2`);
  }
  return device;
}
