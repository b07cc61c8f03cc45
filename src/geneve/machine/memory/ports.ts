// The gate array's address decoder. What no port claims goes to mapped memory.

/** A device's memory-mapped registers. Each takes from the address the bits that it decodes. */
export interface Port {
  peek(address: number): number;
  read(address: number): number;
  write(address: number, value: number): void;
}

export type PortName = 'vdp' | 'mapper' | 'keyboard' | 'sound' | 'clock' | 'grom' | 'box' | 'decrementer';

/** For ports that cannot be read. */
export function writeOnly(write: Port['write']): Port {
  return { peek: () => 0, read: () => 0, write };
}

export function nativePortAt(address: number, isWrite: boolean): PortName | undefined {
  if (address < 0xf100 || address > 0xf13f) return undefined;
  const even = (address & 1) === 0;
  if (address < 0xf110) return even ? 'vdp' : undefined;
  if (address < 0xf118) return 'mapper';
  if (address < 0xf120) return isWrite ? undefined : 'keyboard';
  if (address < 0xf130) return isWrite && even ? 'sound' : undefined;
  return 'clock';
}

export function tiPortAt(address: number, isWrite: boolean, gromOn: boolean): PortName | undefined {
  if (address < 0x8000 || address > 0x9fff) return undefined;
  if (address < 0x8008) return 'mapper';
  if (address < 0x8010) return isWrite ? undefined : 'keyboard';
  if (address < 0x8020) return 'clock';
  if (address < 0x8400) return undefined;
  if (address < 0x8600) return isWrite ? 'sound' : undefined;
  if (address < 0x8800) return 'box';
  // From here on each device has 1 KiB for reading and then 1 KiB for writing.
  if (address & 1 || isWrite !== ((address & 0x400) !== 0)) return undefined;
  if (address < 0x9000) return 'vdp';
  if (address < 0x9800) return 'box';
  return gromOn ? 'grom' : undefined;
}

/** Whether any of the 256 addresses from `block << 8` may belong to a port. */
export function blockHasPorts(block: number, nativeMode: boolean): boolean {
  return nativeMode ? block === 0xf1 : block === 0x80 || (block >= 0x84 && block <= 0x9f);
}
