export interface SourceLocation {
  /** Absolute, with `/` on every system. */
  file: string;
  /** From 1. */
  line: number;
}

/** The bytes that one source line gave. */
export interface LineEntry extends SourceLocation {
  /** The CPU address at which the bytes are meant to be used. */
  address: number;
  /** Where they are loaded: the task's page number × >2000 + offset. Differs from `address` in overlays and XORG. */
  loadAddress: number;
  length: number;
  kind: 'code' | 'data' | 'reserved';
  /** For a line in a macro's body, the calls that led here, innermost first. Otherwise empty. */
  expansion: readonly MacroCall[];
}

/** One use of a macro. All lines of that expansion share the object. */
export interface MacroCall extends SourceLocation {
  macro: string;
}

export interface ProgramSymbol extends SourceLocation {
  name: string;
  value: number;
  /** What the name stands before; `constant` for EQU and for names under DORG. */
  kind: 'code' | 'byte' | 'word' | 'text' | 'reserved' | 'constant';
  /** The bytes from a label up to the next label or instruction; 0 for code and constants. */
  size: number;
  /** As in LineEntry; absent for constants. */
  loadAddress?: number;
}

/** What source-level debugging needs. Both lists are in source order. */
export interface DebugInfo {
  lines: readonly LineEntry[];
  symbols: readonly ProgramSymbol[];
}
