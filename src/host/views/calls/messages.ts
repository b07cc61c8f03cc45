import type { Line } from '../../../debugger/target';

export interface CallFilter {
  text: string;
  /** Empty for all. */
  library: string;
  file: string;
  errorsOnly: boolean;
  folded: boolean;
}

export const NO_FILTER: CallFilter = { text: '', library: '', file: '', errorsOnly: false, folded: true };

export interface Source extends Partial<Line> {
  /** `notes.a99:12`, or an address. */
  label: string;
}

/** A call, or a fold that stands for many. */
export interface CallRow {
  cycle: number;
  time: string;
  library: string;
  name: string;
  given: string;
  result: string;
  failed: boolean;
  source: Source;
  /** It has been run, but lies ahead of where the program now stands. */
  ahead: boolean;
  fold?: { badge: string; open: boolean };
  insideFold: boolean;
}

export interface CallRows {
  kind: 'rows';
  /** Changes whenever rows have moved, rather than been added. */
  layout: number;
  count: number;
  first: number;
  rows: CallRow[];
  selected: number | undefined;
  /** The row of the next call to return, if that has been run before. */
  current: number | undefined;
  /** The cycle at which the program stands; undefined while it runs and once it has ended. */
  stoppedAt: number | undefined;
  canTravel: boolean;
  matching: number;
  total: number;
  /** Old calls have been dropped to keep memory bounded. */
  thinned: boolean;
  /** What there is to filter by. */
  libraries: string[];
  files: string[];
}

export interface ShownReading {
  name: string;
  text: string;
  /** Where it is, and what it means. */
  help: string;
}

export interface PabStrip {
  address: string;
  fields: { label: string; offset: number; before: number[]; after: number[] | undefined; help: string }[];
}

export interface CallDetail {
  cycle: number;
  title: string;
  summary: string;
  timing: string;
  source: Source;
  /** The BL or BLWP of the routine that made the call. */
  caller: Source | undefined;
  failure: string | undefined;
  inputs: ShownReading[];
  outputs: ShownReading[];
  pab: PabStrip | undefined;
  buffer: { title: string; address: number; bytes: number[] } | undefined;
}

export interface CallsMessages {
  input:
    | { kind: 'filter'; filter: CallFilter }
    /** The rows to keep the page supplied with. Without `first`, the last ones. */
    | { kind: 'window'; first: number | undefined; count: number }
    | { kind: 'select'; row: number | undefined }
    | { kind: 'toggle'; row: number }
    | { kind: 'travel'; cycle: number };
  output: CallRows | { kind: 'detail'; detail: CallDetail | undefined };
  /** A line to show. */
  request: Line;
}
