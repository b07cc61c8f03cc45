// The V9938's 512 colours. A colour is nine bits: three each of red, green and blue, in that order.

function level(bits: number): number {
  return (bits << 5) | (bits << 2) | (bits >> 1);
}

/** Each colour as 0xRRGGBB. */
export const RGB = Uint32Array.from(
  { length: 512 },
  (_, colour) => (level(colour >> 6) << 16) | (level((colour >> 3) & 7) << 8) | level(colour & 7),
);

const BLUE_LEVELS = [0, 2, 4, 7];

/** The colour of each Graphic 7 byte, GGGRRRBB. */
export const GRAPHIC_7_COLOURS = Uint16Array.from(
  { length: 256 },
  (_, byte) => (((byte >> 2) & 7) << 6) | ((byte >> 5) << 3) | BLUE_LEVELS[byte & 3],
);

/** Sprites have fixed colours in Graphic 7. */
// prettier-ignore
export const GRAPHIC_7_SPRITE_COLOURS = Uint16Array.from([
  0o000, 0o002, 0o300, 0o302, 0o030, 0o032, 0o330, 0o332, 0o742, 0o007, 0o700, 0o707, 0o070, 0o077, 0o770, 0o777,
]);
