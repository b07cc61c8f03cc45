import type { LibraryDefinition } from '../../call';
import { GRAPHICS_CALLS } from './graphics';
import { MOUSE_AND_SOUND_CALLS } from './mouseAndSound';
import { SCREEN_CALLS } from './screen';
import { SPRITE_CALLS } from './sprites';
import { TEXT_CALLS } from './text';

export const VIDEO_LIBRARY: LibraryDefinition = {
  number: 6,
  name: 'video',
  summary:
    "Text, graphics, sprites, the mouse and sound. A call may move the VDP's address, and in modes 6 to 9 leave " +
    'another status register than S#0 selected, so set both before you use the ports.',
  calls: [...SCREEN_CALLS, ...TEXT_CALLS, ...GRAPHICS_CALLS, ...SPRITE_CALLS, ...MOUSE_AND_SOUND_CALLS].sort(
    (a, b) => a.opcode - b.opcode,
  ),
};
