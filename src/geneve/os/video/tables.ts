import { R } from '../../machine/vdp/registers';
import { hasBlinkTable, type VideoMode } from './modes';

/** Where the OS believes the tables to be in VRAM. */
export interface Tables {
  readonly colour: number;
  readonly pattern: number;
  readonly name: number;
  readonly spriteAttribute: number;
  readonly spritePattern: number;
  /** Whether a sprite table has been placed since the start. */
  readonly hasSprites: boolean;
}

export const NO_TABLES: Tables = {
  colour: 0,
  pattern: 0,
  name: 0,
  spriteAttribute: 0,
  spritePattern: 0,
  hasSprites: false,
};

const COLOUR_UNIT = 0x40;
const ATTRIBUTE_UNIT = 0x80;
const PATTERN_UNIT = 0x800;
const LARGE_PAGE = 0x10000;

function nameUnit(mode: VideoMode): number {
  return mode.pageSize === LARGE_PAGE ? 0x800 : 0x400;
}

export function spriteColourTable(tables: Tables): number {
  return tables.spriteAttribute - 0x200;
}

/**
 * The tables after a write to a register. An address is worked out once, in the mode of that moment, without the low
 * bits that the mode needs set. So a table that a later mode does not use keeps its old address.
 */
export function tablesAfterWrite(tables: Tables, mode: VideoMode, register: number, value: number): Tables {
  const patterns = mode.text === 'patterns';
  switch (register) {
    case R.nameTable: {
      const fixed = mode.text === 'bitmap' ? 0x1f : hasBlinkTable(mode) ? 0x03 : 0;
      return { ...tables, name: (value & ~fixed) * nameUnit(mode) };
    }
    case R.colourTable: {
      const fixed = patterns ? 0x7f : hasBlinkTable(mode) ? 0x07 : 0;
      return { ...tables, colour: (value & ~fixed) * COLOUR_UNIT };
    }
    case R.colourTableHigh:
      return { ...tables, colour: (tables.colour & 0x3fff) | (value << 14) };
    case R.patternTable:
      return { ...tables, pattern: (value & ~(patterns ? 0x03 : 0)) * PATTERN_UNIT };
    case R.spriteAttributeTable: {
      const low = (value & ~(mode.spriteMode === 2 ? 0x03 : 0)) * ATTRIBUTE_UNIT;
      return { ...tables, hasSprites: true, spriteAttribute: (tables.spriteAttribute & 0x18000) | low };
    }
    case R.spriteAttributeTableHigh:
      return { ...tables, hasSprites: true, spriteAttribute: (tables.spriteAttribute & 0x7fff) | (value << 15) };
    case R.spritePatternTable:
      return { ...tables, hasSprites: true, spritePattern: value * PATTERN_UNIT };
    default:
      return tables;
  }
}

/** The registers, with their values, that show a page. */
export function pageRegisters(mode: VideoMode, page: number): [register: number, value: number][] {
  const { layout } = mode;
  const writes: [number, number][] = [];
  const add = (base: number | undefined, unit: number, low: number, high?: number) => {
    if (base === undefined) return;
    const value = base + (page * mode.pageSize) / unit;
    writes.push([low, value & 0xff]);
    if (high !== undefined) writes.push([high, value >> 8]);
  };
  add(layout.name, nameUnit(mode), R.nameTable);
  add(layout.colour, COLOUR_UNIT, R.colourTable, R.colourTableHigh);
  add(layout.pattern, PATTERN_UNIT, R.patternTable);
  add(layout.spriteAttribute, ATTRIBUTE_UNIT, R.spriteAttributeTable, R.spriteAttributeTableHigh);
  add(layout.spritePattern, PATTERN_UNIT, R.spritePatternTable);
  return writes;
}
