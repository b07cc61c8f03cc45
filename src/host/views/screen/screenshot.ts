import type { Picture } from '../../../geneve/machine/vdp/picture';
import { encodePng } from '../../png';

/** A PNG file of the active area, with rows or columns doubled where the pixels would be far from square. */
export function screenshotOf(picture: Picture): Uint8Array {
  const across = picture.width < picture.height ? 2 : 1;
  const down = picture.width > 2 * picture.height ? 2 : 1;
  const width = picture.width * across;
  const height = picture.height * down;
  const pixels = Uint16Array.from({ length: width * height }, (_, i) => {
    const x = Math.floor((i % width) / across);
    const y = Math.floor(i / width / down);
    return picture.pixels[y * picture.width + x];
  });
  return encodePng({ ...picture, width, height, pixels });
}
