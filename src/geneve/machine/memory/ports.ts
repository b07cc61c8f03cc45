// The gate array's address decoder. What no port claims goes to mapped memory.

/** A device's memory-mapped registers. Each takes from the address the bits that it decodes. */
export interface Port {
  peek(address: number): number;
  read(address: number): number;
  write(address: number, value: number): void;
}

export type Ports = Readonly<
  Record<'vdp' | 'mapper' | 'keyboard' | 'sound' | 'clock' | 'grom' | 'box' | 'decrementer', Port>
>;

// The addresses among which the board's ports lie in each mode.
export const NATIVE_PORTS = { start: 0xf100, end: 0xf140 };
export const TI_PORTS = { start: 0x8000, end: 0xa000 };

/** For ports that cannot be read. */
export function writeOnly(write: Port['write']): Port {
  return { peek: () => 0, read: () => 0, write };
}

export function nativePortAt(ports: Ports, address: number, isWrite: boolean): Port | undefined {
  if (address < NATIVE_PORTS.start || address >= NATIVE_PORTS.end) return undefined;
  const even = (address & 1) === 0;
  if (address < 0xf110) return even ? ports.vdp : undefined;
  if (address < 0xf118) return ports.mapper;
  if (address < 0xf120) return ports.keyboard;
  if (address < 0xf130) return isWrite && even ? ports.sound : undefined;
  return ports.clock;
}

export function tiPortAt(ports: Ports, address: number, isWrite: boolean, gromOn: boolean): Port | undefined {
  if (address < TI_PORTS.start || address >= TI_PORTS.end) return undefined;
  if (address < 0x8008) return ports.mapper;
  if (address < 0x8010) return ports.keyboard;
  if (address < 0x8020) return ports.clock;
  if (address < 0x8400) return undefined;
  if (address < 0x8600) return isWrite ? ports.sound : undefined;
  if (address < 0x8800) return ports.box;
  // From here on each device has 1 KiB for reading and then 1 KiB for writing.
  if (address & 1 || isWrite !== ((address & 0x400) !== 0)) return undefined;
  if (address < 0x9000) return ports.vdp;
  if (address < 0x9800) return ports.box;
  return gromOn ? ports.grom : undefined;
}
