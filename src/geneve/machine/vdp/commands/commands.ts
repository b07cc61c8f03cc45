// The V9938's commands, by the upper half of R#46.

/** The bits of R#45. */
export const Argument = {
  yMajor: 0x01,
  searchOtherColour: 0x02,
  leftwards: 0x04,
  upwards: 0x08,
  sourceInExpansionRam: 0x10,
  destinationInExpansionRam: 0x20,
} as const;

/** How much of VRAM's time the display leaves over: it is off or between frames, on without sprites, or on with them. */
export type DisplayLoad = 0 | 1 | 2;

export interface Command {
  readonly name: string;
  readonly shape: 'point' | 'search' | 'line' | 'block';
  /** The CPU's data passes through R#44 and S#7; `colour` is R#44 standing still. */
  readonly from: 'vram' | 'colour' | 'cpu';
  readonly to: 'vram' | 'cpu';
  /** Whether it moves whole bytes, without a logical operation. */
  readonly bytes: boolean;
  /** VDP clocks for each byte or pixel, by DisplayLoad, so rising: means of published measurements. Transfers keep the CPU's pace. */
  readonly clocks: readonly [number, number, number];
}

// prettier-ignore
export const COMMANDS: Partial<Record<number, Command>> = {
  0x4: { name: 'POINT', shape: 'point',  from: 'vram',   to: 'cpu',  bytes: false, clocks: [0, 0, 0] },
  0x5: { name: 'PSET',  shape: 'point',  from: 'colour', to: 'vram', bytes: false, clocks: [0, 0, 0] },
  0x6: { name: 'SRCH',  shape: 'search', from: 'vram',   to: 'cpu',  bytes: false, clocks: [92, 92, 125] },
  0x7: { name: 'LINE',  shape: 'line',   from: 'colour', to: 'vram', bytes: false, clocks: [120, 132, 147] },
  0x8: { name: 'LMMV',  shape: 'block',  from: 'colour', to: 'vram', bytes: false, clocks: [98, 124, 137] },
  0x9: { name: 'LMMM',  shape: 'block',  from: 'vram',   to: 'vram', bytes: false, clocks: [129, 132, 197] },
  0xa: { name: 'LMCM',  shape: 'block',  from: 'vram',   to: 'cpu',  bytes: false, clocks: [0, 0, 0] },
  0xb: { name: 'LMMC',  shape: 'block',  from: 'cpu',    to: 'vram', bytes: false, clocks: [0, 0, 0] },
  0xc: { name: 'HMMV',  shape: 'block',  from: 'colour', to: 'vram', bytes: true,  clocks: [49, 62, 65] },
  0xd: { name: 'HMMM',  shape: 'block',  from: 'vram',   to: 'vram', bytes: true,  clocks: [92, 97, 136] },
  0xe: { name: 'YMMM',  shape: 'block',  from: 'vram',   to: 'vram', bytes: true,  clocks: [65, 68, 125] },
  0xf: { name: 'HMMC',  shape: 'block',  from: 'cpu',    to: 'vram', bytes: true,  clocks: [0, 0, 0] },
};
