import { expect, test } from 'vitest';
import { Machine } from '../../../../../src/geneve/machine/machine';
import { CODE_PAGE_437 } from '../../../../../src/geneve/os/video/text/font';
import { screenText } from '../../../../../src/geneve/os/video/text/screenText';
import { VideoSession } from '../../../../support/videoSession';

const ROWS = { 0: 24, 1: 24, 3: 24, 4: 24, 5: 24, 6: 26, 7: 26, 8: 26, 9: 26, 10: 26 };
const MODES = Object.keys(ROWS).map(Number);
/** One colour all over is a blank where text is pixels. */
const FULL_BLOCK = 0xdb;

test.each(MODES)('every glyph is read back in mode %i', (mode) => {
  const session = new VideoSession(mode);
  const codes = [...Array(255).keys()].filter((code) => code !== 0 && code !== FULL_BLOCK);
  session.call('setTextColours', 0x0302);
  session.call('writeString', String.fromCharCode(...codes), codes.length);
  const columns = session.call('getMode').registers[1];
  const text = session.text();
  expect(text).toHaveLength(ROWS[mode]);
  expect(
    text
      .map((row) => row.padEnd(columns))
      .join('')
      .trimEnd(),
  ).toBe(codes.map((code) => CODE_PAGE_437[code]).join(''));
  const read = (i) => session.call('getCharacter', Math.floor(i / columns), i % columns).registers[0];
  expect(codes.map((_, i) => read(i))).toEqual(codes);
});

test.each(MODES)('the page on show is read, in any colours, in mode %i', (mode) => {
  const session = new VideoSession(mode);
  session.call('writeTTY', 'first page');
  session.call('setPage', 1, 0);
  session.call('writeTTY', `\x1a\x1bC!"One \x1bC"!two\x1b=${String.fromCharCode(31 + ROWS[mode])}#last`);
  expect(session.text()).toEqual(['One two', ...Array(ROWS[mode] - 2).fill(''), '   last']);
});

test("a program's own glyphs are read with the OS's font, and another OS's from the sprite patterns", () => {
  const session = new VideoSession(6);
  const glyph = '\x04\x08\x10\x20\x40\x80\x44\x84';
  session.call('characterPatterns', glyph, 1, 0x41, 0);
  session.call('writeTTY', 'ABA');
  expect(session.text()[0]).toBe('ABA');
  expect(screenText(session.machine)[0]).toBe(' B');
  session.call('spritePatterns', glyph, 1, 0x41, 0);
  expect(screenText(session.machine)[0]).toBe('ABA');
});

test('text put into VRAM without the OS is read', () => {
  const machine = new Machine({ clock: 0 });
  machine.vdp.writeRegister(1, 0x50);
  machine.vdp.writeRegister(2, 0x01);
  [...'bare\x1b'].forEach((character, i) => machine.vdp.pokeVram(0x400 + 42 + i, character.charCodeAt(0)));
  expect(screenText(machine).slice(0, 3)).toEqual(['', '  bare←', '']);
});

test('Multicolor has no text, and looking changes nothing', () => {
  expect(new VideoSession(2).text()).toEqual([]);
  const session = new VideoSession(8);
  const before = session.machine.save();
  session.text();
  expect(session.machine.save()).toEqual(before);
});
