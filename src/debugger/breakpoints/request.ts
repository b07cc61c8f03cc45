import type { Line, Site, Watch } from '../target';

/** A breakpoint as the user gave it. */
export type BreakpointRequest = {
  condition?: string;
  hitCondition?: string;
  logMessage?: string;
} & (
  | ({ kind: 'line' } & Line)
  | { kind: 'function'; name: string }
  | { kind: 'instruction'; reference: string; offset: number }
  | { kind: 'data'; id: string; access: 'read' | 'write' | 'readWrite' }
  | { kind: 'filter'; filter: string }
);

/** What a request comes to in the program at hand. */
export interface Resolution {
  sites?: readonly Site[];
  calls?: readonly string[];
  watch?: Watch;
  filter?: string;
  source?: Line;
  message?: string;
}
