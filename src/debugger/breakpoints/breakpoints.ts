import type { Stop } from '../motion/stop';
import type { Line, Site, Target, TargetEvent } from '../target';
import { Breakpoint } from './breakpoint';
import type { BreakpointRequest } from './request';

const REASONS = {
  line: 'breakpoint',
  function: 'function breakpoint',
  instruction: 'instruction breakpoint',
  data: 'data breakpoint',
  filter: 'exception',
} as const;

interface Hit {
  breakpoint: Breakpoint;
  site?: Site;
  event?: TargetEvent;
}

/** All breakpoints: keeps the target armed for them, and decides whether a moment is one to stop at. */
export class Breakpoints {
  /** An event at this cycle has been shown already, at its cause, and must not bring the program back there again. */
  excused: number | undefined;
  private readonly groups = new Map<string, Breakpoint[]>();
  private byAddress = new Map<number, Hit[]>();
  private byEvent: Breakpoint[] = [];

  constructor(
    private readonly target: Target,
    private readonly say: (text: string, at?: Line) => void,
  ) {}

  /** Replaces a group, such as one file's. A breakpoint that stays as it was keeps its count of hits. */
  set(group: string, requests: readonly { id: number; request: BreakpointRequest }[]): Breakpoint[] {
    const old = this.groups.get(group) ?? [];
    const breakpoints = requests.map(
      ({ id, request }) => old.find((kept) => kept.id === id) ?? new Breakpoint(id, request, this.target),
    );
    this.groups.set(group, breakpoints);
    this.arm();
    return breakpoints;
  }

  get countsHits(): boolean {
    return this.all().some(({ hitCount }) => hitCount);
  }

  forgetHitsFrom(cycle: number): void {
    for (const { hitCount } of this.all()) hitCount?.forgetFrom(cycle);
  }

  /** Counts hits and writes logpoints for the moment that the target has just reached. */
  check(): Stop | undefined {
    const { target } = this;
    const here = this.byAddress.get(target.pc);
    const events = target.events();
    if (!here && events.length === 0) return undefined;

    const hits = here && target.atInstruction ? here.filter(({ site }) => site?.isPresent()) : [];
    for (const breakpoint of this.byEvent) {
      const event = events.find((candidate) => concerns(candidate, breakpoint));
      if (event?.back && target.cycles === this.excused) continue;
      if (event && !hits.some((hit) => hit.breakpoint === breakpoint)) hits.push({ breakpoint, event });
    }
    const stops = hits.filter(({ breakpoint }) =>
      breakpoint.meet((text) => target.silent || this.say(text, breakpoint.source)),
    );
    return stops.length > 0 ? stopFor(stops) : undefined;
  }

  private all(): Breakpoint[] {
    return [...this.groups.values()].flat();
  }

  private arm(): void {
    const all = this.all();
    this.byAddress = new Map();
    for (const breakpoint of all) {
      for (const site of breakpoint.sites) {
        this.byAddress.set(site.address, [...(this.byAddress.get(site.address) ?? []), { breakpoint, site }]);
      }
    }
    this.byEvent = all.filter(({ calls, watch, filter }) => calls.length > 0 || watch || filter);
    this.target.arm({
      addresses: this.byAddress.keys(),
      watches: all.flatMap(({ watch }) => watch ?? []),
      calls: all.some(({ calls }) => calls.length > 0),
      filters: new Set(all.flatMap(({ filter }) => filter ?? [])),
    });
  }
}

function concerns(event: TargetEvent, { calls, watch, filter }: Breakpoint): boolean {
  if (filter) return event.filters?.includes(filter) ?? false;
  if (watch) return event.watch === watch;
  return event.call !== undefined && calls.includes(event.call);
}

function stopFor(hits: readonly Hit[]): Stop {
  // A line breakpoint has nothing to say for itself, so anything else at the same moment gives the reason.
  const { breakpoint, event } = hits.find((hit) => hit.event && !hit.event.call) ?? hits[0];
  const texts = new Set([event, ...hits.map((hit) => hit.event)].flatMap((each) => each?.text ?? []));
  return {
    reason: REASONS[breakpoint.watch ? 'data' : breakpoint.request.kind],
    text: texts.size > 0 ? [...texts].join('\n') : undefined,
    filter: breakpoint.filter,
    breakpoints: hits.map((hit) => hit.breakpoint.id),
    statement: hits.find(({ site }) => site)?.site?.statement,
    back: event?.back,
  };
}
