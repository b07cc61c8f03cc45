/** Whether each kind destroys data or derails the program, and so stops it in the debugger. All of them warn, once. */
const STOPS = {
  rawWrite: true,
  unownedBuffer: true,
  bufferOverCode: true,
  illegalOpcode: true,
  unmappedMemory: true,
  longRecord: false,
  closedByEof: false,
  lowWorkspace: false,
} as const;

/** Something that GeneveOS lets a program do, and that is almost never meant. */
export interface Hazard {
  kind: keyof typeof STOPS;
  text: string;
  /** The cause lies this many instructions back. */
  back?: number;
}

export function stops({ kind }: Hazard): boolean {
  return STOPS[kind];
}
