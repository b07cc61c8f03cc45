import { joinBytes } from '../../storage/bytes';
import { IMAGE_PAYLOAD, type ProgramImage } from '../../storage/files/programImage';
import { PAGE_SIZE, type Segment } from './outputMemory';

export const endOf = ({ address, bytes }: Segment) => address + bytes.length;

/** One segment from the first to the last of these, which are in order, with zeros between them. */
export function spanning(segments: readonly Segment[]): Segment {
  const parts = segments.flatMap((segment, index) => {
    const gap = index === 0 ? 0 : segment.address - endOf(segments[index - 1]);
    return [new Uint8Array(gap), segment.bytes];
  });
  return { address: segments.at(0)?.address ?? 0, bytes: joinBytes(parts) };
}

export function cutInto({ address, bytes }: Segment, size: number): Segment[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, n) => ({
    address: address + n * size,
    bytes: bytes.subarray(n * size, (n + 1) * size),
  }));
}

/** A chain of few files. A gap is filled with zeros, unless that would make the loader allocate one more page. */
export function imagesOf(segments: readonly Segment[]): ProgramImage[] {
  const pageOf = (address: number) => Math.floor(address / PAGE_SIZE);
  const groups: Segment[][] = [];
  for (const segment of segments) {
    const previous = groups.at(-1)?.at(-1);
    if (previous && pageOf(segment.address) <= pageOf(endOf(previous)) + 1) groups.at(-1)?.push(segment);
    // An odd load address would mark the file as scrambled.
    else {
      groups.push(
        segment.address & 1 ? [{ address: segment.address - 1, bytes: new Uint8Array(1) }, segment] : [segment],
      );
    }
  }
  const pieces = groups.flatMap((group) => cutInto(spanning(group), IMAGE_PAYLOAD));
  return pieces.map((piece, index) => ({ ...piece, more: index < pieces.length - 1, fast: true }));
}
