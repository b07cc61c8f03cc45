import { R } from '../../../geneve/machine/vdp/registers';
import type { Vdp } from '../../../geneve/machine/vdp/vdp';
import { levelsOf, ONE_PIXEL, type Drawing } from './drawing';

export function drawPalette(vdp: Vdp): Drawing[] {
  return Array.from(vdp.registers.palette, (colour, index) => ({
    title: String(index),
    caption: levelsOf(colour),
    ...ONE_PIXEL,
    aspect: 1,
    cell: ONE_PIXEL,
    size: 'card',
    colourAt: () => colour,
    spotAt: () => ({
      title: `Colour ${index}`,
      description: [levelsOf(colour), ...usesOf(vdp, index)].join(', '),
      places: [],
    }),
  }));
}

function usesOf({ registers: { mode, values, colourZeroSolid } }: Vdp, index: number): string[] {
  if (mode.name === 'Graphic 7') return ['not used in Graphic 7'];
  const uses = {
    transparent: index === 0 && !colourZeroSolid,
    'the backdrop': mode.name !== 'Graphic 5' && index === (values[R.textColour] & 15),
    'the text colour': mode.kind === 'text' && index === values[R.textColour] >> 4,
  };
  return Object.entries(uses).flatMap(([use, applies]) => (applies ? use : []));
}
