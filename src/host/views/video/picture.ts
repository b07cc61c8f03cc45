import { listSprites, pixelSource } from '../../../geneve/machine/vdp/inspect';
import type { Picture } from '../../../geneve/machine/vdp/picture';
import type { Vdp } from '../../../geneve/machine/vdp/vdp';
import { aspectOf, levelsOf, ONE_PIXEL, place, type Drawing } from './drawing';
import { placesOfSprite } from './sprites';

export function drawPicture(vdp: Vdp): Drawing[] {
  const { mode, height, interlaced, pagesAlternate, displayOn } = vdp.registers;
  const fields = interlaced && pagesAlternate && mode.kind === 'bitmap' ? 2 : 1;
  let picture: Picture | undefined;
  const colourAt = (x: number, y: number) => (picture ??= vdp.picture()).pixels[y * mode.width + x];
  const drawing: Drawing = {
    title: 'Picture',
    caption: `${mode.width} × ${height * fields}${displayOn ? '' : ', with the display switched off'}`,
    width: mode.width,
    height: height * fields,
    aspect: aspectOf(mode.width) * fields,
    cell: ONE_PIXEL,
    size: 'fits',
    colourAt,
    spotAt(x, y) {
      const { sprite, ...addresses } = pixelSource(vdp, x, Math.floor(y / fields), fields === 2 && y % 2 === 0);
      const labelOf = (table: string) => (table === 'colour' && mode.kind === 'text' ? 'blink' : table);
      return {
        title: `Pixel ${x}, ${y}`,
        description: levelsOf(colourAt(x, y)) + (sprite === undefined ? '' : `, sprite ${sprite}`),
        places: [
          ...Object.entries(addresses).map(([table, address]) => place(vdp, labelOf(table), address)),
          ...(sprite === undefined ? [] : placesOfSprite(vdp, listSprites(vdp)[sprite])),
        ],
      };
    },
  };
  return [drawing];
}
