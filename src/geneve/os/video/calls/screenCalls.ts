import { hex } from '../../../hex';
import { R } from '../../../machine/vdp/registers';
import { VRAM_SIZE } from '../../../machine/vdp/vram';
import { Cost } from '../costs';
import { GRAPHIC_1, isTextMode, MODES, MULTICOLOR } from '../modes';
import { colourAllGroups, setBorder, setMode, setPage } from '../pages';
import { pageTop } from '../pixels/commands';
import { packColours, type Screen } from '../screen';
import { spriteColourTable } from '../tables';
import { giveWords, takePointer, writeWords, type VideoHandler, type VideoHandlers } from './handler';

/** A bank number plus this is the word that selects the bank through the control port. */
const SELECT_BANK = 0x8e00;

/** Modes, pages, colours and registers. */
export const SCREEN_CALLS: VideoHandlers = {
  setMode(screen, call) {
    const mode = call.register(1);
    if (mode < MODES.length) setMode(screen, mode);
    else call.warn(`There is no video mode ${hex(mode)}; the modes are 0 to ${MODES.length - 1}.`);
  },

  getMode(screen, call) {
    const { columns, rows, width, height } = screen.mode;
    const { modeNumber, border } = screen.state;
    giveWords(call, 0, [modeNumber, columns, rows, width, height, pageTop(screen), border, screen.colours]);
  },

  setPage(screen, call) {
    const page = call.register(1);
    const pages = VRAM_SIZE / screen.mode.pageSize;
    if (page < pages) setPage(screen, page, call.register(2) === 0);
    else call.warn(`There is no display page ${page}; this mode has pages 0 to ${pages - 1}.`);
  },

  getPage: (screen, call) => call.setRegister(0, screen.page),

  setBorder: (screen, call) => setBorder(screen, call.register(1) & 0xff),

  setTextColours(screen, call) {
    const { modeNumber } = screen.state;
    screen.colours = call.register(1);
    if (modeNumber === GRAPHIC_1) colourAllGroups(screen);
    if (isTextMode(screen.mode) || modeNumber === MULTICOLOR) {
      screen.writeRegister(R.textColour, packColours(screen.colours));
    }
  },

  setGroupColours(screen, call) {
    if (screen.state.modeNumber !== GRAPHIC_1) return;
    screen.write(screen.tables.colour + call.register(2), packColours(call.register(1)));
  },

  setPalette(screen, call) {
    const index = call.register(1) & 15;
    const levels = call.register(2);
    screen.machine.vdp.setPalette(index, ((levels & 0x70) << 2) | ((levels >> 5) & 0x38) | (levels & 7));
    screen.state.palette = screen.state.palette.with(index, levels);
    screen.charge(Cost.palette);
  },

  getPalette: giveTable(({ state }) => state.palette),

  getPackedPalette: giveTable(({ state }) =>
    state.palette.map((levels) => ((levels >> 2) & 0x1c0) | ((levels >> 1) & 0x38) | (levels & 7)),
  ),

  getTables: giveTable(({ tables }) => {
    const entry = (select: number) => (address: number) => [address & 0x3fff, select + (address >> 14)];
    const ofSprites = [tables.spriteAttribute, tables.spritePattern, spriteColourTable(tables)];
    return [
      ...[tables.colour, tables.pattern, tables.name].flatMap(entry(SELECT_BANK)),
      ...ofSprites.flatMap(entry(tables.hasSprites ? SELECT_BANK : 0)),
    ];
  }),

  writeRegister(screen, call) {
    const register = call.register(1);
    if (register <= R.command) screen.writeRegister(register, call.register(2) & 0xff);
  },

  readRegister: ({ state }, call) => call.setRegister(0, state.registers.at(call.register(1)) ?? 0),
};

/** A call that fills the buffer at R1. */
function giveTable(wordsOf: (screen: Screen) => readonly number[]): VideoHandler {
  return (screen, call) => {
    const words = wordsOf(screen);
    writeWords(call, takePointer(call, 1), words);
    screen.charge(words.length * Cost.memoryByte);
  };
}
