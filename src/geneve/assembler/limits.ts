/** Beyond these, input is refused. docs/assembler.md lists them. */
export const LIMITS = {
  fileBytes: 16 * 1024 * 1024,
  /** Of one source, with everything that it copies and expands. */
  lines: 300_000,
  characters: 8_000_000,
  lineLength: 4096,
  /** Files, macros and repetitions inside each other. */
  nesting: 256,
  parentheses: 64,
  /** More than the address space, since AORG may go over it again for overlays. */
  codeBytes: 4 * 1024 * 1024,
  /** And as many warnings. */
  errors: 2000,
  saves: 64,
  pathLength: 260,
  /** In one object file. */
  modules: 1000,
  /** In a control file. */
  commands: 10_000,
  /** All that one build assembles, loads, copies and saves. */
  buildBytes: 64 * 1024 * 1024,
} as const;
