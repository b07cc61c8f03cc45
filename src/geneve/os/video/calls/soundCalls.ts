import { NOISE, SILENT } from '../../../machine/sound/synthesizer';
import { Cost } from '../costs';
import type { Screen } from '../screen';
import type { VideoHandlers } from './handler';

/** The sound chip's clock divided by 32. */
const TONE_CLOCK = 111861;

const selectTone = (channel: number) => 0x80 | (channel << 5);
const selectAttenuation = (channel: number) => 0x90 | (channel << 5);

export const SOUND_CALLS: VideoHandlers = {
  playSound(screen, call) {
    const { sound } = screen.machine;
    const [r4, r5, r6] = [4, 5, 6].map((n) => call.register(n));
    [r4 >> 8, r4, r5 >> 8, r6].forEach((level, channel) => sound.write(selectAttenuation(channel) | (level & 15)));
    sound.write(selectTone(NOISE) | ((r6 >> 8) & 7));
    for (let channel = 0; channel < NOISE; channel++) {
      const hertz = call.register(1 + channel);
      // For 0 and 1 Hz MDOS's division overflows and leaves 1.
      const divider = hertz > 1 ? Math.floor(TONE_CLOCK / hertz) : 1;
      sound.write(selectTone(channel) | (divider & 15));
      sound.write((divider >> 4) & 0x3f);
    }
    screen.state.soundFrames = call.register(7);
    screen.charge(Cost.sound);
  },

  getSoundStatus: ({ state }, call) => call.setEqual(state.soundFrames === 0),
};

/** At each frame interrupt. */
export function timeSound(screen: Screen): void {
  if (screen.state.soundFrames > 0 && --screen.state.soundFrames === 0) silence(screen);
}

export function silence({ machine }: Screen): void {
  for (let channel = 0; channel <= NOISE; channel++) machine.sound.write(selectAttenuation(channel) | SILENT);
}
