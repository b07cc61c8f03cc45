import { hex } from '../../../hex';
import { signedWord } from '../../../isa/words';
import { COLLISION } from '../../../machine/vdp/status';
import type { Call } from '../../call';
import { Cost } from '../costs';
import type { Screen } from '../screen';
import { columnScale, spritePosition, type Position } from '../sprites';
import {
  giveWords,
  hides,
  readWords,
  takeCount,
  takePointer,
  warnOfMdosFault,
  writeWords,
  type VideoHandlers,
} from './handler';

const LARGEST_SQUARE = 0x7fff;
const Measure = { nothing: 0, toPoint: 2 } as const;
const Coincidence = { pairs: 0, points: 1, any: 2 } as const;

/** Where sprites are, and how near to one another. */
export const DISTANCE_CALLS: VideoHandlers = {
  getSpritePosition(screen, call) {
    if (screen.mode.spriteMode === 0) return;
    const [sprite, measure, other, column] = [1, 2, 3, 4].map((n) => call.register(n));
    const position = spritePosition(screen, sprite);
    giveWords(call, 0, [position.row, position.column]);
    screen.charge(Cost.spriteEntry);
    if (measure === Measure.nothing) return;
    const target = measure === Measure.toPoint ? { row: other, column } : spritePosition(screen, other);
    const { distance, square } = measureDistance(screen, position, target);
    giveWords(call, 2, [distance, square]);
  },

  findCoincidences(screen, call) {
    const kind = call.register(1);
    const tests = takePointer(call, 3);
    const results = takePointer(call, 4);
    if (screen.mode.spriteMode === 0) return;
    if (kind > Coincidence.any) return call.warn(`There is no kind of coincidence ${hex(kind)}; the kinds are 0 to 2.`);
    if (kind !== Coincidence.any && (hides(tests, results) || hides(results, tests))) {
      warnOfMdosFault(call, 'needs the tests and the results in the same 8 KiB page');
    }
    const hits = kind === Coincidence.any ? collisions(screen) : nearEnough(screen, call, kind, tests);
    writeWords(call, results, hits.flat());
    call.setRegister(0, hits.length);
  },
};

/**
 * As MDOS works them out. It stops one short of the root when that is a whole number: 3 by 4 gives 4. And it keeps 16
 * bits of each square and of their sum, whose carry counts for the distance alone.
 */
function measureDistance(screen: Screen, from: Position, to: Position): { distance: number; square: number } {
  const down = Math.abs(signedWord(to.row - from.row));
  const across = Math.abs(signedWord(to.column - from.column));
  const sum = ((down ** 2) & 0xffff) + ((across ** 2) & 0xffff);
  const reaches = (square: number) => square >>> 16 >= sum >> 16 && (square & 0xffff) >= (sum & 0xffff);
  let distance = Math.max(down, across);
  while (distance < 0xffff && !reaches((distance + 1) ** 2)) distance++;
  screen.charge(Cost.distance);
  return { distance, square: Math.min(sum & 0xffff, LARGEST_SQUARE) };
}

/** The tests that hit, without their tolerances. */
function nearEnough(screen: Screen, call: Call, kind: number, address: number): number[][] {
  const size = kind === Coincidence.pairs ? 3 : 4;
  const tests = Array.from({ length: takeCount(call, 2) }, (_, i) => readWords(call, address + 2 * size * i, size));
  const isHit = (test: number[]) => {
    const target = kind === Coincidence.pairs ? spritePosition(screen, test[1]) : { row: test[1], column: test[2] };
    screen.charge(Cost.spriteEntry);
    return measureDistance(screen, spritePosition(screen, test[0]), target).distance <= test[size - 1];
  };
  return tests.filter(isHit).map((test) => test.slice(0, -1));
}

/** One hit if the VDP has seen a collision, with its place unless the mouse has the status registers. */
function collisions(screen: Screen): number[][] {
  if (!(screen.readStatus(0) & COLLISION)) return [];
  if (screen.state.mouse.following) return [[]];
  const coordinate = (low: number) => (screen.readStatus(low) | (screen.readStatus(low + 1) << 8)) & 0x1ff;
  const x = coordinate(3);
  return [[coordinate(5) + 1, x * columnScale(screen)]];
}
