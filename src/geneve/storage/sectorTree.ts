/**
 * Sectors by number, never changed in place: setting one copies only the few nodes above it. A snapshot of a disk is
 * therefore one reference. The sectors' bytes must not be changed either.
 */
export type SectorTree = readonly (SectorTree | Uint8Array | undefined)[];

const BITS = 5;
const SLOT_MASK = (1 << BITS) - 1;
/** Four levels hold 2^20 sectors, more than the largest hard disk has. */
const TOP_SHIFT = 3 * BITS;

export const NO_SECTORS: SectorTree = [];

export function getSector(tree: SectorTree, n: number): Uint8Array | undefined {
  let node: SectorTree | undefined = tree;
  for (let shift = TOP_SHIFT; shift > 0 && node; shift -= BITS) {
    node = node[shift === TOP_SHIFT ? n >> shift : (n >> shift) & SLOT_MASK] as SectorTree | undefined;
  }
  return node?.[n & SLOT_MASK] as Uint8Array | undefined;
}

export function withSector(tree: SectorTree, n: number, bytes: Uint8Array, shift = TOP_SHIFT): SectorTree {
  const copy = tree.slice();
  const slot = n >> shift;
  const below = (tree[slot] ?? NO_SECTORS) as SectorTree;
  copy[slot] = shift === 0 ? bytes : withSector(below, n - (slot << shift), bytes, shift - BITS);
  return copy;
}

/** In rising order. */
export function* sectorsIn(tree: SectorTree, first = 0, shift = TOP_SHIFT): Generator<[number, Uint8Array]> {
  for (const [slot, node] of tree.entries()) {
    if (node instanceof Uint8Array) yield [first + slot, node];
    else if (node) yield* sectorsIn(node, first + (slot << shift), shift - BITS);
  }
}
