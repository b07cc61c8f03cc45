export type PageKind = 'DRAM' | 'SRAM' | 'expansion box' | 'EPROM' | 'nothing';

export interface PhysicalPage {
  kind: PageKind;
  /** An index of `MemoryMap.owners`. */
  owner: number | undefined;
  /** Which of a task's own pages it is. */
  taskPage: number | undefined;
}

export interface MemoryMap {
  kind: 'map';
  /** From >0000 up. `marks` names the CPU's registers that point into the window. */
  windows: { page: number; marks: string[] }[];
  pages: PhysicalPage[];
  owners: { name: string; isSystem: boolean }[];
  /** Otherwise RAM without an owner may still be in use. */
  knowsOwners: boolean;
  nativeMode: boolean;
  /** The program is still there, so its memory can be opened. */
  live: boolean;
}

export interface MemoryMessages {
  input: never;
  output: MemoryMap;
  /** A memory reference to open in the hex editor. */
  request: string;
}
