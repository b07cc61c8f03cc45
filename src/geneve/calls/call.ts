/** The caller as it stands just before or just after a call. Looking through it changes nothing. */
export interface CallerView {
  register(n: number): number;
  readonly status: number;
  /** A byte at a CPU address. */
  peek(address: number): number;
}

/** An argument or a result. */
export interface Parameter {
  /** camelCase; the key in traces. */
  name: string;
  /** Where it is, as the reference shows it: `R1`, `R4 high byte`, `EQ`, `PAB >06`. */
  place: string;
  description: string;
  /** The value for traces and expressions. `before` is the caller as the call began, for results in buffers. */
  read(caller: CallerView, before: CallerView): number | string | boolean;
  /** The value, then any meaning: `>0001 (Text 2, 80 columns)`. */
  show(caller: CallerView, before: CallerView): string;
}

export interface CallDefinition {
  /** R0; for a device call, the PAB's first byte. */
  opcode: number;
  /** Without the library: `writeTTY`, `OPEN`. */
  name: string;
  summary: string;
  inputs: readonly Parameter[];
  outputs: readonly Parameter[];
  /** Errors, quirks and limits, in Markdown, for the reference and for hovers. */
  notes?: string;
}

/** One of the libraries that `XOP @n,0` selects. */
export interface LibraryDefinition {
  number: number;
  /** The first half of a call's name: `video`. */
  name: string;
  summary: string;
  calls: readonly CallDefinition[];
}
