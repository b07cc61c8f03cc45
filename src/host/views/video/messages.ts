import type { PackedPicture } from '../packedPicture';

export type VideoTab = 'picture' | 'registers' | 'palette' | 'patterns' | 'names' | 'sprites' | 'pages';

export interface Figure {
  title: string;
  caption: string;
  picture: PackedPicture;
  /** A pixel's width over its height. */
  aspect: number;
  /** The pixels that belong together, such as one pattern's. */
  cell: { width: number; height: number };
  /** A `card` is one small thing among many like it. What `fits` is seen whole, without scrolling. */
  size: 'card' | 'half' | 'fits' | 'full';
  /** It is in VRAM, but not on the screen. */
  unused?: boolean;
  /** A byte to write in each cell, instead of its pixels. */
  names?: Uint8Array;
}

export interface RegisterRow {
  name: string;
  value: string;
  title: string;
  meaning: string;
  bits: { name: string; help: string; set: boolean }[];
}

/** What a tab shows. */
export interface Sheet {
  kind: 'sheet';
  tab: VideoTab;
  mode: string;
  figures: Figure[];
  registers: { title: string; rows: RegisterRow[] }[];
  /** Why there is nothing else. */
  note?: string;
}

/** A pixel of one of a sheet's figures. */
export interface Point {
  figure: number;
  x: number;
  y: number;
}

export interface VramRange {
  address: number;
  length: number;
}

/** What lies behind a point. */
export interface Spot {
  title: string;
  description: string;
  places: (VramRange & { label: string; bytes: string })[];
}

export interface SpotReport {
  kind: 'spot';
  spot: Spot | undefined;
  /** The breakpoints on writes. None can be set once the program has ended. */
  watches: VramRange[];
  canWatch: boolean;
}

export interface VideoMessages {
  input:
    | { kind: 'tab'; tab: VideoTab }
    | { kind: 'point'; point: Point | undefined }
    /** Sets or removes a breakpoint on writes. */
    | { kind: 'watch'; range: VramRange; on: boolean };
  output: Sheet | SpotReport;
  request: never;
}
