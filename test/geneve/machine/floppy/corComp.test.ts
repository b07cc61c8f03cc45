// Registers, CRU bits and commands are those of the WD279x data sheet and of MDOS's driver (L8/DISK3, L8/FORMAT).
import { describe, expect, test } from 'vitest';
import { CorComp } from '../../../../src/geneve/machine/floppy/corComp';
import { Machine } from '../../../../src/geneve/machine/machine';
import { Diskette } from '../../../../src/geneve/storage/image/diskette';
import { sectorDump } from '../../../../src/geneve/storage/image/diskImage';
import { SectorDisk } from '../../../../src/geneve/storage/image/sectorDisk';
import { floppyImage } from '../../../support/disks';

const [STATUS, TRACK, SECTOR, DATA] = [0, 2, 4, 6];
const [BUSY, DRQ, LOST_DATA, NOT_FOUND, PROTECTED, NOT_READY] = [0x01, 0x02, 0x04, 0x10, 0x40, 0x80];
const [CARD_ON, DRIVE_1, DRIVE_2, DRIVE_4, SIDE, SINGLE_DENSITY, ROM_BANK] = [0, 4, 5, 8, 7, 10, 11];

/** A disk whose sectors, but for the first, begin with their own number. */
function numberedDisk(size) {
  const bytes = floppyImage(size);
  for (let n = 1; n < bytes.length / 256; n++) bytes.set([n >> 8, n], n * 256);
  return new SectorDisk(sectorDump(bytes));
}

/** The card as a program sees it, with page >BA at >4000 and the first drive selected. */
function controller(size = 'dsdd', allows = { writing: true, formatting: true }) {
  const machine = new Machine({ clock: 0 });
  const card = new CorComp(machine.time);
  const disk = numberedDisk(size);
  machine.cards.insert(card);
  card.diskettes[0] = new Diskette(disk, allows);
  machine.memory.setPage(2, 0xba);
  const bit = (n, value = true) => machine.cru.write(0x1100 + 2 * n, value);
  const get = (register) => machine.memory.read(0x5ff0 + register);
  const put = (register, value) => machine.memory.write(0x5ff8 + register, value);
  const seek = (track) => [put(DATA, track), put(STATUS, 0x10)];
  function read(sector, command = 0x80) {
    put(SECTOR, sector);
    put(STATUS, command);
    const bytes = [];
    while (get(STATUS) === (BUSY | DRQ)) bytes.push(get(DATA));
    return bytes;
  }
  function write(command, bytes, padding = 0) {
    put(STATUS, command);
    for (let i = 0; get(STATUS) === (BUSY | DRQ); i++) put(DATA, bytes[i] ?? padding);
    return get(STATUS);
  }
  function numberAt(sector) {
    const bytes = read(sector);
    return bytes.length > 0 ? bytes[0] * 256 + bytes[1] : undefined;
  }
  bit(CARD_ON);
  bit(DRIVE_1);
  return { machine, card, disk, bit, get, put, seek, read, write, numberAt };
}

/** What MDOS gives Write Track. */
function track(number, side, { sectors = 18, size = 256, fill = 0xd7 } = {}) {
  const repeat = (byte, count) => Array(count).fill(byte);
  const [gap, sync] = sectors > 9 ? [0x4e, [...repeat(0, 12), 0xf5, 0xf5, 0xf5]] : [0xff, repeat(0, 6)];
  return Array.from({ length: sectors }, (_, n) => [
    ...[...repeat(gap, 20), ...sync, 0xfe, number, side, (n * 7) % sectors, size >> 8, 0xf7],
    ...[...repeat(gap, 11), ...sync, 0xfb, ...repeat(fill, size), 0xf7],
  ]).flat();
}

describe('the CorComp controller', () => {
  test('has what MDOS knows it by: >AA in the first bank only, and no RAM', () => {
    const { machine, bit } = controller();
    const { memory } = machine;
    memory.write(0x5000, 0x55);
    expect([memory.read(0x4000), memory.read(0x5000)]).toEqual([0xaa, 0]);
    bit(ROM_BANK);
    expect(memory.read(0x4000)).toBe(0);
    bit(ROM_BANK, false);
    bit(CARD_ON, false);
    expect(memory.read(0x4000)).toBe(0);
  });

  test.each([
    ['dsdd', 0, 5, 3, 93],
    ['dsdd', 1, 39, 0, 720],
    ['dsdd', 1, 0, 17, 1439],
    ['dssd', 1, 38, 8, 377],
    ['dsdd80', 0, 79, 17, 1439],
    ['dsdd80', 1, 79, 1, 1441],
    ['ssdd', 1, 0, 0, undefined],
    ['dsdd', 0, 0, 18, undefined],
  ])('%s: side %i, track %i, sector %i is number %s', (size, side, number, sector, expected) => {
    const { bit, get, seek, numberAt } = controller(size);
    bit(SINGLE_DENSITY, size.endsWith('sd'));
    bit(SIDE, side === 1);
    seek(number);
    expect([numberAt(sector), get(STATUS)]).toEqual([expected, expected === undefined ? NOT_FOUND : 0]);
  });

  test('finds nothing in the wrong density, or with the wrong track in its register', () => {
    const { bit, get, put, read } = controller();
    bit(SINGLE_DENSITY);
    expect([read(0), get(STATUS)]).toEqual([[], NOT_FOUND]);
    bit(SINGLE_DENSITY, false);
    expect(read(0)).toHaveLength(256);
    put(TRACK, 1);
    expect([read(0), get(STATUS)]).toEqual([[], NOT_FOUND]);
  });

  test('steps, verifies and restores, with a head for each drive', () => {
    const { card, bit, get, put, seek, read, numberAt } = controller();
    card.diskettes[3] = new Diskette(numberedDisk('dsdd'), { writing: true, formatting: true });
    seek(7);
    for (const command of [0x50, 0x30, 0x70]) put(STATUS, command);
    expect([get(TRACK), numberAt(0), read(0, 0xc0).slice(0, 2)]).toEqual([8, 144, [8, 0]]);
    bit(DRIVE_1, false);
    bit(DRIVE_4);
    put(DATA, 8);
    put(STATUS, 0x14);
    expect(get(STATUS) & NOT_FOUND).toBe(NOT_FOUND);
    put(STATUS, 0x04);
    expect([get(TRACK), get(STATUS) & ~DRQ]).toEqual([0, 0x04]);
  });

  test('is not ready with an empty drive', () => {
    const { bit, get, read } = controller();
    bit(DRIVE_1, false);
    bit(DRIVE_2);
    expect([read(0), get(STATUS)]).toEqual([[], NOT_READY]);
  });

  test('reads to the end of the track with the flag m', () => {
    const { get, read } = controller();
    expect([read(16, 0x90).length, get(STATUS)]).toEqual([512, NOT_FOUND]);
  });

  test('writes a sector, unless the disk is protected', () => {
    for (const writing of [true, false]) {
      const { disk, put, write } = controller('dsdd', { writing, formatting: writing });
      put(SECTOR, 4);
      expect(write(0xa0, [1, 2], 9)).toBe(writing ? 0 : PROTECTED);
      expect([...disk.peek(4).subarray(0, 3)]).toEqual(writing ? [1, 2, 9] : [0, 4, 0xe5]);
      expect(write(0xf8, track(0, 0))).toBe(writing ? 0 : PROTECTED);
    }
  });

  test('loses data that is not taken, and stops when told to', () => {
    const { machine, disk, get, put } = controller();
    put(STATUS, 0xa0);
    machine.spend(1_000_000);
    expect([get(STATUS), disk.isUntouched]).toEqual([LOST_DATA, true]);
    put(STATUS, 0x80);
    put(STATUS, 0xd0);
    expect(get(STATUS) & BUSY).toBe(0);
  });

  test('is not changed by a look, and goes back to a snapshot in the middle of a sector', () => {
    const { machine, get, put } = controller();
    put(SECTOR, 5);
    put(STATUS, 0x80);
    get(DATA);
    const state = machine.save();
    expect(machine.memory.peek(0x5ff6)).toBe(5);
    expect(machine.save()).toEqual(state);
    expect([get(DATA), get(DATA)]).toEqual([5, 0xe5]);
    machine.restore(state);
    expect(get(DATA)).toBe(5);
  });
});

describe('formatting', () => {
  function format({ bit, seek, write }, { tracks, sides, step = 1, ...layout }) {
    bit(SINGLE_DENSITY, layout.sectors === 9);
    for (let number = 0; number < tracks; number++) {
      seek(number * step);
      for (let side = 0; side < sides; side++) {
        bit(SIDE, side === 1);
        expect(write(0xf8, track(number, side, layout), 0x4e)).toBe(0);
      }
    }
  }

  test.each([
    ['dsdd', { tracks: 40, sides: 1, sectors: 9 }, 360],
    ['sssd', { tracks: 40, sides: 2, sectors: 16 }, 1280],
    ['dsdd80', { tracks: 40, sides: 2, sectors: 18, step: 2 }, 1440],
  ])('gives a disk of %s a new size: %o', (size, layout, sectors) => {
    const session = controller(size);
    format(session, { ...layout, fill: 0x11 });
    expect(Buffer.from(session.disk.encode()).equals(Buffer.alloc(sectors * 256, 0x11))).toBe(true);
  });

  test('one track in the same format leaves the others', () => {
    const { disk, seek, write } = controller();
    seek(1);
    write(0xf8, track(1, 0), 0x4e);
    expect([17, 18, 35, 36].map((n) => disk.peek(n)[1])).toEqual([17, 0xd7, 0xd7, 36]);
  });

  test('a track that no image can hold is refused', () => {
    const { disk, write } = controller();
    expect([write(0xf8, track(0, 0, { sectors: 10, size: 512 }), 0x4e), disk.isUntouched]).toEqual([PROTECTED, true]);
  });
});
