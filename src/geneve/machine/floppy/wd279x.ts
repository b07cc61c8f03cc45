import { SECTOR_SIZE } from '../../storage/bytes';
import type { Diskette, SectorId, TrackAccess } from '../../storage/image/diskette';
import { CYCLES_PER_SECOND, type Timeline } from '../timeline';
import { sectorsOfTrack } from './writtenTrack';

const Register = { status: 0, track: 1, sector: 2, data: 3 } as const;

const Status = {
  busy: 0x01,
  dataRequest: 0x02,
  lostData: 0x04,
  notFound: 0x10,
  writeProtected: 0x40,
  notReady: 0x80,
} as const;
/** After a command that moves the head, these take the place of `dataRequest` and `lostData`. */
const INDEX = 0x02;
const TRACK_ZERO = 0x04;

/** The upper four bits. Steps come in pairs, and sector commands too: the odd one has the flag u or m. */
const Command = {
  restore: 0x0,
  seek: 0x1,
  stepIn: 0x4,
  stepOut: 0x6,
  readSector: 0x8,
  writeSector: 0xa,
  readAddress: 0xc,
  forceInterrupt: 0xd,
  writeTrack: 0xf,
} as const;
const Flag = { compareSide: 0x02, verify: 0x04, side: 0x08, updateTrack: 0x10, multiple: 0x10 } as const;

const REVOLUTION = CYCLES_PER_SECOND / 5;
const INDEX_PULSE = REVOLUTION / 50;
const SINGLE_DENSITY_TRACK = 3125;
/** A transfer that the program does not serve for this long ends with lost data. */
const PATIENCE = CYCLES_PER_SECOND / 100;
const SIZE_CODE_256 = 1;

/** What the card's select lines connect the chip to. */
export interface FloppyBus {
  /** Undefined if no drive is selected, or the selected one is empty. */
  readonly diskette: Diskette | undefined;
  readonly access: TrackAccess;
  /** Towards the centre for a positive count. */
  step(count: number): void;
}

interface Transfer {
  readonly bytes: Uint8Array;
  readonly writes: boolean;
  /** Only for a sector. */
  readonly id?: SectorId;
  position: number;
  lastServed: number;
}

export interface Wd279xState {
  command: number;
  track: number;
  sector: number;
  data: number;
  errors: number;
  direction: 1 | -1;
  transfer: Transfer | undefined;
}

/**
 * The WD2793 floppy controller, as a program that polls it sees it. It departs from the chip in this:
 * - The disk never makes a program wait. Steps take no time, and each byte is there as soon as the last is taken.
 * - There are no CRCs and no deleted data marks, and Read Track finds nothing.
 * - Write Track reports write protection for a track that the disk's image cannot hold.
 */
export class Wd279x {
  private state: Wd279xState = {
    command: 0,
    track: 0,
    sector: 1,
    data: 0,
    errors: 0,
    direction: 1,
    transfer: undefined,
  };

  constructor(
    private readonly time: Timeline,
    private readonly bus: FloppyBus,
  ) {}

  peek(register: number): number {
    const { track, sector, data, transfer } = this.state;
    if (register === Register.status) return this.status();
    if (register !== Register.data) return register === Register.track ? track : sector;
    return transfer && !transfer.writes ? transfer.bytes[transfer.position] : data;
  }

  read(register: number): number {
    this.dropNeglectedTransfer();
    const value = this.peek(register);
    const { transfer } = this.state;
    if (register === Register.data && transfer && !transfer.writes) this.serve(transfer, value);
    return value;
  }

  write(register: number, value: number): void {
    this.dropNeglectedTransfer();
    const { state } = this;
    if (register === Register.status) this.obey(value);
    else if (register === Register.track) state.track = value;
    else if (register === Register.sector) state.sector = value;
    else if (state.transfer?.writes) this.serve(state.transfer, value);
    else state.data = value;
  }

  save(): Wd279xState {
    return copyOf(this.state);
  }

  restore(state: Wd279xState): void {
    this.state = copyOf(state);
  }

  private status(): number {
    const { command, errors, transfer } = this.state;
    const { diskette } = this.bus;
    const status = errors | (diskette ? 0 : Status.notReady);
    if (transfer) return status | (this.isNeglected(transfer) ? Status.lostData : Status.busy | Status.dataRequest);
    const kind = command >> 4;
    const reportsOnDrive = kind < Command.readSector || kind === Command.forceInterrupt;
    if (!diskette || !reportsOnDrive) return status;
    return (
      status |
      (diskette.allows.writing ? 0 : Status.writeProtected) |
      (this.bus.access.cylinder === 0 ? TRACK_ZERO : 0) |
      (this.time.now % REVOLUTION < INDEX_PULSE ? INDEX : 0)
    );
  }

  private obey(command: number): void {
    const { state } = this;
    const kind = command >> 4;
    if (state.transfer && kind !== Command.forceInterrupt) return;
    Object.assign(state, { command, errors: 0, transfer: undefined });
    const { diskette } = this.bus;
    if (kind < Command.readSector) this.moveHead(kind);
    else if (!diskette || kind === Command.forceInterrupt) return;
    else if (kind < Command.readAddress) this.beginSector(diskette);
    else if (kind === Command.readAddress) this.readAddress(diskette);
    else if (kind === Command.writeTrack) this.beginTrack(diskette);
    else state.errors = Status.notFound;
  }

  private moveHead(kind: number): void {
    const { state, bus } = this;
    if (kind === Command.restore || kind === Command.seek) {
      const steps = kind === Command.restore ? -bus.access.cylinder : state.data - state.track;
      if (steps !== 0) state.direction = steps > 0 ? 1 : -1;
      state.track = kind === Command.restore ? 0 : state.data;
      bus.step(steps);
    } else {
      if (kind >= Command.stepIn) state.direction = kind >= Command.stepOut ? -1 : 1;
      if (state.command & Flag.updateTrack) state.track = (state.track + state.direction) & 0xff;
      bus.step(state.direction);
    }
    if (state.command & Flag.verify && bus.diskette?.trackAt(bus.access) !== state.track) {
      state.errors = Status.notFound;
    }
  }

  private beginSector(diskette: Diskette): void {
    const { state } = this;
    const { access } = this.bus;
    const writes = state.command >> 4 >= Command.writeSector;
    const wrongSide = state.command & Flag.compareSide && (state.command & Flag.side ? 1 : 0) !== access.side;
    const id = { track: state.track, sector: state.sector };
    const isThere = !wrongSide && diskette.has(access, id);
    const bytes = isThere && (writes ? new Uint8Array(SECTOR_SIZE) : diskette.read(access, id));
    if (writes && !diskette.allows.writing) state.errors = Status.writeProtected;
    else if (bytes) this.begin({ bytes, writes, id });
    else state.errors = Status.notFound;
  }

  private readAddress(diskette: Diskette): void {
    const { access } = this.bus;
    const track = diskette.trackAt(access);
    if (track === undefined) {
      this.state.errors = Status.notFound;
      return;
    }
    this.state.sector = track;
    this.begin({ bytes: Uint8Array.of(track, access.side, 0, SIZE_CODE_256, 0, 0), writes: false });
  }

  private beginTrack({ allows }: Diskette): void {
    const length = SINGLE_DENSITY_TRACK * (this.bus.access.doubleDensity ? 2 : 1);
    if (allows.formatting) this.begin({ bytes: new Uint8Array(length), writes: true });
    else this.state.errors = Status.writeProtected;
  }

  private begin(transfer: Pick<Transfer, 'bytes' | 'writes' | 'id'>): void {
    this.state.transfer = { ...transfer, position: 0, lastServed: this.time.now };
  }

  private serve(transfer: Transfer, value: number): void {
    const { state } = this;
    state.data = value;
    if (transfer.writes) transfer.bytes[transfer.position] = value;
    transfer.lastServed = this.time.now;
    if (++transfer.position < transfer.bytes.length) return;
    this.end(transfer);
    const { diskette } = this.bus;
    if (!diskette || !transfer.id || !(state.command & Flag.multiple)) return;
    state.sector = (state.sector + 1) & 0xff;
    this.beginSector(diskette);
  }

  private end({ bytes, writes, id, position }: Transfer): void {
    const { diskette, access } = this.bus;
    this.state.transfer = undefined;
    // The chip opens the write gate only once it has been given the first byte.
    if (!writes || !diskette || position === 0) return;
    if (id) {
      diskette.write(access, id, bytes);
    } else if (!diskette.formatTrack(access, sectorsOfTrack(bytes, access.doubleDensity))) {
      this.state.errors = Status.writeProtected;
    }
  }

  private isNeglected({ lastServed }: Transfer): boolean {
    return this.time.now - lastServed > PATIENCE;
  }

  private dropNeglectedTransfer(): void {
    const { transfer } = this.state;
    if (!transfer || !this.isNeglected(transfer)) return;
    this.end(transfer);
    this.state.errors |= Status.lostData;
  }
}

function copyOf(state: Wd279xState): Wd279xState {
  const { transfer } = state;
  return { ...state, transfer: transfer && { ...transfer, bytes: transfer.bytes.slice() } };
}
