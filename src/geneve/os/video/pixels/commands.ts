// Drawing in modes 6 to 9 with the V9938's commands. Rows count from the top of the display page.

import { Argument } from '../../../machine/vdp/commands/commands';
import { R } from '../../../machine/vdp/registers';
import { BORDER_FOUND, COLOUR_STATUS, PROGRESS_STATUS } from '../../../machine/vdp/status';
import { Cost } from '../costs';
import { PAGE_HEIGHT } from '../modes';
import { heightOf, widthOf, type Rectangle, type Scroll } from '../rectangle';
import type { Screen } from '../screen';

const Command = {
  POINT: 0x40,
  PSET: 0x50,
  SRCH: 0x60,
  LINE: 0x70,
  LMMV: 0x80,
  LMMM: 0x90,
  HMMV: 0xc0,
  HMMM: 0xd0,
} as const;
const WORD_OPERANDS = ['sx', 'sy', 'dx', 'dy', 'nx', 'ny'] as const;
/** These wait for the program, so they never end while it is in the OS. */
const CPU_TRANSFERS = ['LMCM', 'LMMC', 'HMMC'];
const POLL_CYCLES = 100;

type Operands = Partial<Record<(typeof WORD_OPERANDS)[number] | 'colour' | 'argument', number>>;

/** Whole bytes, which is fast, or single pixels with one of the V9938's logical operations. */
export type Transfer = 'bytes' | { readonly logic: number };
export const REPLACE: Transfer = { logic: 0 };

export function pageTop(screen: Screen): number {
  return screen.page * PAGE_HEIGHT;
}

export function waitForCommand(screen: Screen): void {
  const { machine } = screen;
  screen.selectStatus(PROGRESS_STATUS);
  while (machine.vdp.command && !CPU_TRANSFERS.includes(machine.vdp.command)) machine.spend(POLL_CYCLES);
}

/** MDOS returns while the command runs. Here it ends first, so that stepping over a call shows what it drew. */
function run(screen: Screen, command: number, operands: Operands, cycles: number = Cost.command): void {
  const { vdp } = screen.machine;
  waitForCommand(screen);
  for (const name of WORD_OPERANDS) {
    const value = operands[name];
    if (value !== undefined) vdp.registers.setPair(R[name], value);
  }
  vdp.writeRegister(R.colour, operands.colour ?? 0);
  vdp.writeRegister(R.argument, operands.argument ?? 0);
  vdp.writeRegister(R.command, command);
  screen.charge(cycles);
  waitForCommand(screen);
}

/** A pixel's colour. The caller charges for the time. */
export function point(screen: Screen, x: number, y: number): number {
  run(screen, Command.POINT, { sx: x, sy: pageTop(screen) + y }, 0);
  return screen.readStatus(COLOUR_STATUS);
}

export function plot(screen: Screen, x: number, y: number, colour: number, logic: number): void {
  run(screen, Command.PSET | logic, { dx: x, dy: pageTop(screen) + y, colour });
}

export function line(
  screen: Screen,
  x: number,
  y: number,
  dx: number,
  dy: number,
  colour: number,
  logic: number,
): void {
  const across = Math.abs(dx);
  const down = Math.abs(dy);
  run(screen, Command.LINE | logic, {
    dx: x,
    dy: pageTop(screen) + y,
    nx: Math.max(across, down),
    ny: Math.min(across, down),
    colour,
    argument:
      (dx < 0 ? Argument.leftwards : 0) | (dy < 0 ? Argument.upwards : 0) | (across > down ? 0 : Argument.yMajor),
  });
}

/** Status registers 9 and 8 as a word, if the colour was found. */
export function search(screen: Screen, x: number, y: number, colour: number, leftwards: boolean): number | undefined {
  run(screen, Command.SRCH, { sx: x, sy: pageTop(screen) + y, colour, argument: leftwards ? Argument.leftwards : 0 });
  if (!(screen.readStatus(PROGRESS_STATUS) & BORDER_FOUND)) return undefined;
  return screen.readStatus(8) | (screen.readStatus(9) << 8);
}

export function fillBlock(screen: Screen, block: Rectangle, colour: number, transfer: Transfer): void {
  const place = { dx: block.left, dy: pageTop(screen) + block.top, nx: widthOf(block), ny: heightOf(block) };
  if (transfer !== 'bytes') return run(screen, Command.LMMV | transfer.logic, { ...place, colour });
  const highest = (1 << screen.mode.depth) - 1;
  // >FF divided by the highest colour has a 1 in the lowest bit of every pixel.
  run(screen, Command.HMMV, { ...place, colour: (colour & highest) * (0xff / highest) });
}

/** Starts at the corner that lets source and target overlap. */
export function copyBlock(screen: Screen, block: Rectangle, dx: number, dy: number, transfer: Transfer): void {
  const sx = dx < 0 ? block.left : block.right;
  const sy = pageTop(screen) + (dy < 0 ? block.top : block.bottom);
  run(screen, transfer === 'bytes' ? Command.HMMM : Command.LMMM | transfer.logic, {
    sx,
    sy,
    dx: sx + dx,
    dy: sy + dy,
    nx: widthOf(block),
    ny: heightOf(block),
    argument: (dx < 0 ? 0 : Argument.leftwards) | (dy < 0 ? 0 : Argument.upwards),
  });
}

export function scrollBlock(screen: Screen, scroll: Scroll, colour: number, transfer: Transfer): void {
  if (scroll.source) copyBlock(screen, scroll.source, scroll.dx, scroll.dy, transfer);
  fillBlock(screen, scroll.freed, colour, transfer);
}
