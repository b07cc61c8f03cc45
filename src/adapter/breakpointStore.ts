import { isDeepStrictEqual } from 'node:util';
import type { BreakpointRequest } from '../debugger/breakpoints/request';

export interface StoredBreakpoint {
  id: number;
  request: BreakpointRequest;
}

/** The editor's breakpoints, which can come before the program does and which outlast a restart. */
export class BreakpointStore {
  readonly groups = new Map<string, StoredBreakpoint[]>();
  private nextId = 1;

  /** The editor sends a whole group at each change. Those that are as before keep their ids. */
  replace(group: string, requests: readonly BreakpointRequest[]): StoredBreakpoint[] {
    const old = [...(this.groups.get(group) ?? [])];
    const stored = requests.map((request) => {
      const index = old.findIndex((candidate) => isDeepStrictEqual(candidate.request, request));
      return index >= 0 ? old.splice(index, 1)[0] : { id: this.nextId++, request };
    });
    this.groups.set(group, stored);
    return stored;
  }
}
