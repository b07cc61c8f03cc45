// From linked modules to what is loaded.
import { hex } from '../../hex';
import { hasProgramHeader, PROGRAM_START, type ProgramImage } from '../../storage/files/programImage';
import { wholeFile } from '../diagnostics';
import { checkEntry } from './entry';
import { endOf, imagesOf } from './images';
import { addressIn, type Linker } from './linker';
import { hasBanks } from './module';
import type { Segment } from './outputMemory';

const HEADER_START = PROGRAM_START - 6;
/** The loader wants the address after a file's last byte to be a word. */
const LOADABLE_END = 0xffff;

/** Everything that is loaded or reserved, or else the ranges that SAVE names. */
export function savedSegments({ memory, placed }: Linker): Segment[] {
  const segments = memory.segments();
  const last = segments.at(-1);
  const saves = placed.flatMap((where) =>
    where.module.saves.map(({ start, end }) => {
      const address = start ? addressIn(where, start) : (segments.at(0)?.address ?? 0);
      const limit = end ? addressIn(where, end) || 0x10000 : last ? endOf(last) : 0;
      return { address, bytes: memory.read(address, Math.max(0, limit - address)) };
    }),
  );
  return saves.length > 0 ? saves : segments;
}

/** The chain of images for GeneveOS. What stands in the way of running it goes to the linker's diagnostics. */
export function loadableImages(linker: Linker): ProgramImage[] {
  const { memory, placed } = linker;
  // No module is placed if none had room, and that has been reported.
  if (placed.length === 0) return [];
  const whole = wholeFile(placed[0].module.file);
  if (placed.some(({ module }) => hasBanks(module))) {
    linker.report('error', whole, 'GeneveOS cannot load a program with BANK; it can be written with --format binary');
  }

  // Sources for xas99 often spell out the image's header, since xas99 writes none for the Geneve.
  const header = memory.read(HEADER_START, 7);
  const lowest = hasProgramHeader(header) ? HEADER_START : PROGRAM_START;
  const outside = memory.firstLoaded(0, lowest) ?? memory.firstLoaded(LOADABLE_END, 1);
  if (outside !== undefined) {
    linker.report(
      'error',
      whole,
      `there is code or data at ${hex(outside)}, but GeneveOS loads only from >0400 to >FFFE`,
    );
  }
  const segments = savedSegments(linker).flatMap((segment) => {
    const [address, end] = [Math.max(segment.address, PROGRAM_START), Math.min(endOf(segment), LOADABLE_END)];
    return address < end ? { address, bytes: memory.read(address, end - address) } : [];
  });

  if (segments.length === 0) {
    if (outside === undefined) linker.report('error', whole, 'there is no code or data in it');
  } else if (memory.firstLoaded(PROGRAM_START, 2) === undefined) {
    linker.report(
      'warning',
      whole,
      'GeneveOS starts a program at >0400, where this one has no code; name its entry after END',
    );
  } else {
    checkEntry(linker);
  }
  return imagesOf(withoutOverlaps(segments));
}

function withoutOverlaps(segments: Segment[]): Segment[] {
  let reached = 0;
  return segments
    .sort((a, b) => a.address - b.address)
    .flatMap((segment) => {
      const address = Math.max(segment.address, reached);
      reached = Math.max(reached, endOf(segment));
      return address < reached ? { address, bytes: segment.bytes.subarray(address - segment.address) } : [];
    });
}
