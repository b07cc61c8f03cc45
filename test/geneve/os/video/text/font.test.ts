import { expect, test } from 'vitest';
import { CODE_PAGE_437, FONT, glyphOf } from '../../../../../src/geneve/os/video/text/font';
import { FONT_SHEET } from '../../../../../src/geneve/os/video/text/fontSheet';

const CODES = [...Array(256).keys()];
const rowsOf = (character) => [...glyphOf(FONT, CODE_PAGE_437.indexOf(character))];

test('the sheet is 16 strips of a heading and 8 rows of 16 glyphs', () => {
  const strips = FONT_SHEET.trim().split('\n\n');
  expect(strips).toHaveLength(16);
  for (const strip of strips) expect(strip).toMatch(/^[0-9A-F]0 .*(\n[.#]{6}( [.#]{6}){15}){8}$/);
});

test('the characters stand where code page 437 has them', () => {
  expect(CODE_PAGE_437).toHaveLength(256);
  expect(CODE_PAGE_437.slice(32, 127)).toBe(String.fromCharCode(...CODES.slice(32, 127)));
  expect([0x01, 0x1f, 0x80, 0x9c, 0xb0, 0xc9, 0xdb, 0xe1, 0xfe].map((code) => CODE_PAGE_437[code]).join('')).toBe(
    '☺▼Ç£░╔█ß■',
  );
});

test('only the three blanks look alike', () => {
  const shapes = CODES.map((code) =>
    glyphOf(FONT, code)
      .map((bits) => bits >> 2)
      .join(),
  );
  expect(CODES.filter((code) => shapes.indexOf(shapes[code]) !== shapes.lastIndexOf(shapes[code]))).toEqual([
    0, 32, 255,
  ]);
});

test('letters and digits do not touch their neighbours', () => {
  const touching = [...CODE_PAGE_437].filter((c) => /[\p{L}\d]/u.test(c) && rowsOf(c).some((bits) => bits & 7));
  expect(touching).toEqual([]);
});

test.each([
  ['up', '│┤╡╛└┴├┼╞╧╘╪┘', '║╢╣╝╜╟╚╩╠╬╨╙╫', (rows) => rows[0]],
  ['down', '│┤╡╕┐┬├┼╞╤╒╪┌', '║╢╖╣╗╟╔╦╠╬╥╓╫', (rows) => rows[7]],
  ['left', '─┤╢╖╜┐┴┬┼╨╥╫┘', '═╡╕╣╗╝╛╩╦╬╧╤╪', (rows) => rows.map((bits) => bits >> 7).join('')],
  ['right', '─└┴┬├┼╟╨╥╙╓╫┌', '═╞╚╔╩╦╠╬╧╤╘╒╪', (rows) => rows.map((bits) => bits & 7).join('')],
])('box lines going %s meet the edge in the same place', (_, single, double, edgeOf) => {
  const edges = (characters) => [...new Set([...characters].map((character) => edgeOf(rowsOf(character))))];
  expect(edges(single)).toHaveLength(1);
  expect(edges(double)).toHaveLength(1);
  expect(edges(`${single}${double} `)).toHaveLength(3);
});
