/** One more than the V9938's colours, for the holes in a sprite. */
export const TRANSPARENT = 512;

/** A picture on its way to a page, at a byte a pixel unless it has more than 256 colours. */
export interface PackedPicture {
  width: number;
  height: number;
  /** Each is one of the V9938's 512, or TRANSPARENT. */
  colours: number[];
  /** Row by row; indexes of `colours`. */
  pixels: Uint8Array | Uint16Array;
}

export function packPicture(picture: { width: number; height: number; pixels: Uint16Array }): PackedPicture {
  const { width, height, pixels } = picture;
  const colours: number[] = [];
  const indexes = new Int16Array(TRANSPARENT + 1).fill(-1);
  const packed = new Uint16Array(pixels.length);
  for (let i = 0; i < pixels.length; i++) {
    const colour = pixels[i];
    if (indexes[colour] < 0) indexes[colour] = colours.push(colour) - 1;
    packed[i] = indexes[colour];
  }
  return { width, height, colours, pixels: colours.length > 256 ? packed : new Uint8Array(packed) };
}
