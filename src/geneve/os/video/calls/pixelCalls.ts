import { signedWord } from '../../../isa/words';
import type { Call } from '../../call';
import { Cost } from '../costs';
import { marginOf } from '../modes';
import {
  copyBlock,
  fillBlock,
  line,
  pageTop,
  plot,
  point,
  REPLACE,
  scrollBlock,
  search,
  type Transfer,
} from '../pixels/commands';
import { isOnScreen, linePixels, patternColoursAt, plotPattern } from '../pixels/patternPixels';
import { isEmpty, planScroll, rectangleAt, uncovered, type Direction } from '../rectangle';
import type { Screen } from '../screen';
import { giveWords, takeRectangle, warnOfMdosFault, type VideoHandler, type VideoHandlers } from './handler';

const LOGIC_BITS = 0x0f;

export const PIXEL_CALLS: VideoHandlers = {
  setPixel(screen, call) {
    const [x, y, colours] = [1, 2, 3].map((n) => call.register(n));
    // R6 for the bitmap modes is a slip in MDOS, and programs have had to follow it.
    if (screen.mode.text === 'bitmap') plot(screen, x, y, colours >> 8, highLogic(call, 6));
    if (screen.mode.text === 'patterns') plotPatterns(screen, call, [[x, y]], colours, highLogic(call, 4));
  },

  getPixel(screen, call) {
    const [x, y] = [call.register(1), call.register(2)];
    if (screen.mode.text === 'patterns') call.setRegister(0, patternColoursAt(screen, x, y));
    if (screen.mode.text !== 'bitmap') return;
    call.setRegister(0, (point(screen, x, y) << 8) | (call.register(0) & 0xff));
    screen.charge(Cost.pixelRead);
  },

  drawLine(screen, call) {
    const [x1, y1, x2, y2, colours] = [1, 2, 3, 4, 5].map((n) => call.register(n));
    if (screen.mode.text === 'bitmap') {
      line(screen, x1, y1, signedWord(x2 - x1), signedWord(y2 - y1), colours >> 8, call.register(6) & LOGIC_BITS);
    }
    if (screen.mode.text === 'patterns') {
      const pixels = [...linePixels(x1, y1, x2, y2)];
      plotPatterns(screen, call, pixels, colours, highLogic(call, 6));
      screen.charge(pixels.length * Cost.lineStep);
    }
  },

  findColour: inBitmapModes((screen, call) => {
    const [x, y, wanted] = [1, 2, 3].map((n) => call.register(n));
    const found = search(screen, x, y, wanted & 0xff, wanted >> 8 === 0);
    if (found === undefined) return;
    giveWords(call, 0, [found, y]);
    call.setEqual(true);
  }),

  copyBytes: inBitmapModes((screen, call) => transferBlock(screen, call, 'bytes', false)),
  moveBytes: inBitmapModes((screen, call) => transferBlock(screen, call, 'bytes', true)),
  copyPixels: inBitmapModes((screen, call) => transferBlock(screen, call, { logic: highLogic(call, 7) }, false)),
  movePixels: inBitmapModes((screen, call) => transferBlock(screen, call, { logic: highLogic(call, 7) }, true)),

  scrollPixelsUp: scroll('up'),
  scrollPixelsDown: scroll('down'),
  scrollPixelsLeft: scroll('left'),
  scrollPixelsRight: scroll('right'),

  fillMargins: inBitmapModes((screen, call) => {
    const { width, height } = screen.mode;
    const margin = marginOf(screen.mode);
    // MDOS forgets the display page here.
    const top = -pageTop(screen);
    for (const left of [0, width - margin]) {
      fillBlock(screen, rectangleAt(top, left, height, margin), call.register(1) & 0xff, REPLACE);
    }
  }),
};

function inBitmapModes(handler: VideoHandler): VideoHandler {
  return (screen, call, output) => {
    if (screen.mode.text === 'bitmap') handler(screen, call, output);
  };
}

function highLogic(call: Call, n: number): number {
  return (call.register(n) >> 8) & LOGIC_BITS;
}

function plotPatterns(
  screen: Screen,
  call: Call,
  pixels: readonly [number, number][],
  colours: number,
  logic: number,
): void {
  let outside = false;
  for (const [x, y] of pixels) {
    if (isOnScreen(screen, x, y)) plotPattern(screen, x, y, colours, logic);
    else outside = true;
  }
  if (outside) call.warn('Pixels outside the screen were left out. MDOS writes them elsewhere in VRAM.');
}

function transferBlock(screen: Screen, call: Call, transfer: Transfer, fill: boolean): void {
  const [top, left, targetTop, targetLeft, height, width] = [1, 2, 3, 4, 5, 6].map((n) => signedWord(call.register(n)));
  const block = rectangleAt(top, left, height, width);
  const [dx, dy] = [targetLeft - left, targetTop - top];
  copyBlock(screen, block, dx, dy, transfer);
  if (!fill) return;
  warnOfMdosFault(call, "takes the size of a move's fill from the target's position");
  for (const part of uncovered(block, dx, dy)) fillBlock(screen, part, call.register(7) & 0xff, transfer);
}

function scroll(direction: Direction): VideoHandler {
  return inBitmapModes((screen, call) => {
    const area = takeRectangle(call, 2);
    if (isEmpty(area)) return;
    scrollBlock(screen, planScroll(area, direction, call.register(1)), call.register(6) >> 8, REPLACE);
  });
}
