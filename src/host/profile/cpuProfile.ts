// V8's .cpuprofile format, as the Chrome DevTools Protocol defines it in Profiler.Profile.
import { pathToFileURL } from 'node:url';
import { CYCLES_PER_SECOND } from '../../geneve/machine/timeline';
import type { LineCost } from '../../geneve/target/profile/lineCosts';
import type { Profile, Span } from '../../geneve/target/profile/profiler';
import type { Routine } from '../../geneve/target/profile/routines';

interface ProfileNode {
  id: number;
  callFrame: { functionName: string; scriptId: string; url: string; lineNumber: number; columnNumber: number };
  /** Cycles, as are the ticks. */
  hitCount: number;
  positionTicks: { line: number; ticks: number }[];
  children: number[];
}

export const PROFILE_VERSION = 1;

/** Ours, beside V8's fields. Viewers pass over it. */
export interface ProfileLines {
  version: number;
  cycles: number;
  lines: readonly LineCost[];
}

export interface CpuProfile {
  nodes: ProfileNode[];
  /** Microseconds of the Geneve's time, as are the deltas. */
  startTime: number;
  endTime: number;
  samples: number[];
  timeDeltas: number[];
  geneve: ProfileLines;
}

const ROOT: Routine = { name: '(root)', source: undefined, caller: undefined, cycles: 0, lines: new Map() };

const microseconds = (cycles: number) => Number(((cycles * 1e6) / CYCLES_PER_SECOND).toFixed(4));

export function cpuProfileOf(profile: Profile): CpuProfile {
  const { cycles, routines, lines } = profile;
  const files = [...new Set(routines.map(({ source }) => source?.file))];
  const nodes = new Map([ROOT, ...routines].map((routine, n) => [routine, nodeOf(routine, n + 1, files)]));
  const idOf = (routine: Routine) => nodes.get(routine)?.id ?? 1;
  for (const routine of routines) nodes.get(routine.caller ?? ROOT)?.children.push(idOf(routine));

  // Viewers disagree on whether a delta belongs to the sample before it or after. With one at each end, all are right.
  const spans = [...profile.spans, ...restOf(profile)];
  return {
    nodes: [...nodes.values()],
    startTime: 0,
    endTime: microseconds(cycles),
    samples: spans.flatMap(({ routine }) => [idOf(routine), idOf(routine)]),
    timeDeltas: spans.flatMap((span) => [0, microseconds(span.cycles)]),
    geneve: { version: PROFILE_VERSION, cycles, lines: lines.filter((line) => line.cycles > 0) },
  };
}

function nodeOf({ name, source, cycles, lines }: Routine, id: number, files: readonly unknown[]): ProfileNode {
  const place = source && {
    scriptId: String(files.indexOf(source.file) + 1),
    url: pathToFileURL(source.file).href,
    lineNumber: source.line - 1,
    columnNumber: 0,
  };
  return {
    id,
    callFrame: { functionName: name, scriptId: '0', url: '', lineNumber: -1, columnNumber: -1, ...place },
    hitCount: cycles,
    positionTicks: [...lines].map(([line, ticks]) => ({ line, ticks })),
    children: [],
  };
}

/** The time whose order was not kept, as one span for each routine. */
function restOf({ routines, spans }: Profile): Span[] {
  const left = new Map(routines.map((routine) => [routine, routine.cycles]));
  for (const { routine, cycles } of spans) left.set(routine, (left.get(routine) ?? 0) - cycles);
  return [...left].flatMap(([routine, cycles]) => (cycles > 0 ? { routine, cycles } : []));
}
