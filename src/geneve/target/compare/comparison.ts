import type { Line, Reporter } from '../../../debugger/target';
import { KEYBOARD_LIBRARY } from '../../calls/libraries/keyboard';
import { CYCLES_PER_SECOND } from '../../machine/timeline';
import { foundKey, titleOf } from '../calls/systemCall';
import { launch, type Host } from '../launch';
import type { LaunchOptions } from '../options';
import { replaceFolders } from '../systems/mdos/floppies';
import { differentRequests, differentResults, type Difference } from './differences';
import { Side, type Outcome, type Silence } from './side';

/** How much longer than the built-in OS MDOS may take to return from the next call. Formatting takes it 20 seconds. */
const LEEWAY = 60 * CYCLES_PER_SECOND;
/** How long a key that one side has had may take to reach the other. */
const KEY_DELAY = CYCLES_PER_SECOND;
/** What these return depends on how many frames have passed. */
const TIMED = /^video\.(getSpritePosition|findCoincidences|getSoundStatus)$/;
const SETS_CLOCK = /^utility\.set(Time|Date)$/;

export interface Disagreement {
  /** From 1. */
  number: number;
  title: string;
  at: Line | undefined;
  address: number;
  /** `request`: the program itself has asked for something else. `lostError`: all that differs is that MDOS gives none. */
  kind: 'request' | 'result' | 'lostError';
  differences: Difference[];
}

export interface Verdict {
  /** How many calls were compared. */
  calls: number;
  outOfTime: boolean;
  /** Only errors that MDOS has lost are followed by more. */
  disagreements: Disagreement[];
}

/**
 * Runs a program on the built-in OS and on a real MDOS, call by call. Neither writes to the host. The two differ in
 * speed, so they are kept in step in what depends on that: the clock, the call at which a key arrives, and `TIMED`.
 */
export class Comparison {
  private readonly builtIn: Side;
  private readonly mdos: Side;
  /** The calendar at the built-in side's first cycle. */
  private clock: number;

  /** `options.os` names the image. Throws as `launch` does. */
  constructor(options: LaunchOptions, { files }: Host, reporter: Reporter) {
    const quiet: Reporter = { print() {}, warn() {}, built() {} };
    const warn: Reporter['warn'] = (text, at) => reporter.warn(text, at);
    this.mdos = new Side(
      launch({ ...options, keys: [] }, { files }, { ...quiet, built: (problems) => reporter.built(problems) }),
    );
    this.builtIn = new Side(launch({ ...options, keys: [], os: undefined }, { files }, { ...quiet, warn }));
    replaceFolders(this.builtIn.geneve.drives, warn);
    this.clock = options.clock;
    let now = this.clock;
    this.builtIn.geneve.calls.onBegin = () => this.builtIn.holdClock((now = this.clock + this.elapsed));
    this.mdos.geneve.calls.onBegin = () => this.mdos.holdClock(now);
    for (const side of [this.builtIn, this.mdos]) {
      if (options.programs.length > 0) side.clearUp();
      side.geneve.typist.add(options.keys);
    }
  }

  /** `seconds` are those of the built-in side. Throws if both sides have to be stopped, as `runToEnd` would. */
  run(seconds: number): Verdict {
    const { machine, program } = this.builtIn.geneve;
    const limit = seconds * CYCLES_PER_SECOND;
    const disagreements: Disagreement[] = [];
    for (let calls = 0; ; calls++) {
      const start = machine.cycles;
      const first = this.builtIn.next(limit);
      if (first === 'makes no call') return { calls, outOfTime: true, disagreements };
      const patience = this.mdos.geneve.machine.cycles + 2 * (machine.cycles - start) + LEEWAY;
      const second = this.mdos.next(patience, typeof first === 'string' ? undefined : first.call.task);
      if (first === 'ends' && second === 'ends') return { calls, outOfTime: false, disagreements };
      if (typeof first === 'string' && first === second) throw new Error(`On both systems the program ${first}`);

      const found = this.judge(first, second);
      if (!found) continue;
      const { call } = [first, second].find((each) => typeof each !== 'string') ?? {};
      const place = { at: call && program.entryAt(call.at), address: call?.at.address ?? machine.cpu.pc };
      disagreements.push({ number: calls + 1, title: call ? titleOf(call) : 'the end', ...place, ...found });
      if (found.kind !== 'lostError') return { calls: calls + 1, outOfTime: false, disagreements };
    }
  }

  private judge(
    first: Outcome | Silence,
    second: Outcome | Silence,
  ): Pick<Disagreement, 'kind' | 'differences'> | undefined {
    if (typeof first === 'string' || typeof second === 'string') {
      const [builtIn, mdos] = [first, second].map((each) =>
        typeof each === 'string' ? each : `calls ${titleOf(each.call)}`,
      );
      return { kind: 'result', differences: [{ name: 'the program', builtIn, mdos }] };
    }
    const requests = differentRequests(first, second);
    if (requests.length > 0) return { kind: 'request', differences: requests };
    const differences = this.results(first, second);
    if (differences.length === 0) return undefined;
    const isLost = differences.length === 1 && differences[0].name === 'error' && second.call.pabAfter?.error === 0;
    if (isLost) this.mdos.adopt(second, first);
    return { kind: isLost ? 'lostError' : 'result', differences };
  }

  private results(first: Outcome, second: Outcome): Difference[] {
    const { name, library } = first.call;
    const { machine } = this.builtIn.geneve;
    if (SETS_CLOCK.test(name)) this.clock = machine.clock.calendar - this.elapsed;
    const readsKey = library === KEYBOARD_LIBRARY.number;
    if (readsKey && (hasKey(first) || hasKey(second))) {
      return differentResults(awaitKey(this.builtIn, first), awaitKey(this.mdos, second));
    }
    if (!readsKey && !TIMED.test(name)) return differentResults(first, second);
    this.mdos.adopt(second, first);
    return [];
  }

  /** In whole seconds, as milliseconds. */
  private get elapsed(): number {
    return 1000 * Math.floor(this.builtIn.geneve.seconds);
  }
}

function hasKey({ call, registers, status }: Outcome): boolean {
  return foundKey(call, registers[1], status);
}

/** Repeats a keyboard call until it has a key too. */
function awaitKey(side: Side, outcome: Outcome): Outcome {
  const limit = side.geneve.machine.cycles + KEY_DELAY;
  while (!hasKey(outcome) && side.repeat(outcome)) {
    const next = side.next(limit, outcome.call.task);
    if (typeof next === 'string') break;
    outcome = next;
  }
  return outcome;
}
