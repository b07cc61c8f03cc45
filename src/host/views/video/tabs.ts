import type { Mode } from '../../../geneve/machine/vdp/modes';
import type { Vdp } from '../../../geneve/machine/vdp/vdp';
import { drawNames, drawPatterns } from './characters';
import type { Drawing } from './drawing';
import type { VideoTab } from './messages';
import { drawPages } from './pages';
import { drawPalette } from './palette';
import { drawPicture } from './picture';
import { drawSprites } from './sprites';

interface Tab {
  draw(vdp: Vdp): Drawing[];
  /** For what only some modes have. */
  needs?: { what: string; isIn(mode: Mode): boolean };
}

const hasCharacters = ({ columns }: Mode) => columns > 0;

const TABS: Record<VideoTab, Tab> = {
  picture: { draw: drawPicture },
  registers: { draw: () => [] },
  palette: { draw: drawPalette },
  patterns: { draw: drawPatterns, needs: { what: 'pattern table', isIn: hasCharacters } },
  names: { draw: drawNames, needs: { what: 'name table', isIn: hasCharacters } },
  sprites: { draw: drawSprites, needs: { what: 'sprites', isIn: ({ spriteMode }) => spriteMode > 0 } },
  pages: { draw: drawPages, needs: { what: 'bitmap pages', isIn: ({ kind }) => kind === 'bitmap' } },
};

/** A tab's figures, or a note on why the present mode has none. */
export function drawTab(tab: VideoTab, vdp: Vdp): { drawings: Drawing[]; note?: string } {
  const { needs } = TABS[tab];
  if (needs && !needs.isIn(vdp.mode)) return { drawings: [], note: `${vdp.mode.name} mode has no ${needs.what}.` };
  return { drawings: TABS[tab].draw(vdp) };
}
