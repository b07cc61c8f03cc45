import { encode } from 'fast-png';
import type { Picture } from '../geneve/machine/vdp/picture';

/** The picture as an 8-bit RGB PNG file, pixel for pixel. */
export function encodePng({ width, height, pixels, colours }: Picture): Uint8Array {
  const data = new Uint8Array(3 * pixels.length);
  pixels.forEach((pixel, index) => {
    const rgb = colours[pixel];
    data[3 * index] = rgb >> 16;
    data[3 * index + 1] = rgb >> 8;
    data[3 * index + 2] = rgb;
  });
  return encode({ width, height, data, channels: 3, depth: 8 });
}
