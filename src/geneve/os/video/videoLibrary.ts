import type { Machine } from '../../machine/machine';
import { R } from '../../machine/vdp/registers';
import type { Call } from '../call';
import { wrapHandlers } from '../handlers';
import { HEADER, START_COLOURS } from '../tasks/header';
import { DISTANCE_CALLS } from './calls/distanceCalls';
import type { VideoHandler, VideoHandlers, VideoOutput } from './calls/handler';
import { followMouse, MOUSE_CALLS } from './calls/mouseCalls';
import { PATTERN_CALLS } from './calls/patternCalls';
import { PIXEL_CALLS } from './calls/pixelCalls';
import { SCREEN_CALLS } from './calls/screenCalls';
import { silence, SOUND_CALLS, timeSound } from './calls/soundCalls';
import { SPRITE_CALLS } from './calls/spriteCalls';
import { TEXT_CALLS } from './calls/textCalls';
import { Cost } from './costs';
import { PAGE_HEIGHT, TEXT_2 } from './modes';
import { setMode } from './pages';
import { packColours, Screen } from './screen';
import { moveSprites } from './sprites';
import { startState, type VideoState } from './state';

const HANDLERS: VideoHandlers = {
  ...SCREEN_CALLS,
  ...TEXT_CALLS,
  ...PIXEL_CALLS,
  ...PATTERN_CALLS,
  ...SPRITE_CALLS,
  ...DISTANCE_CALLS,
  ...MOUSE_CALLS,
  ...SOUND_CALLS,
};

export type VideoLibraryState = Readonly<VideoState>;

/** Library 6: text, graphics, sprites, the mouse and sound. */
export class VideoLibrary {
  readonly handlers = wrapHandlers(HANDLERS, (handler, call) => this.serve(handler, call));
  private readonly screen: Screen;
  private readonly output: VideoOutput;
  /** The copy of the screen in the last snapshot, which the next one shares if nothing has changed. */
  private savedCopy: Uint8Array | undefined;

  /** `print` gets what WriteTTY is given, and `printer` the bytes for the parallel port. */
  constructor(
    private readonly machine: Machine,
    print: (text: string) => void,
    printer: (text: string) => void,
  ) {
    this.screen = new Screen(machine);
    this.output = { print, printer };
  }

  /** With the glyphs that the program has defined. */
  get font(): Uint8Array {
    return this.screen.state.font;
  }

  /** Leaves the screen as the command interpreter does, but cleared. Takes no time. */
  start(): void {
    const { screen } = this;
    screen.state = startState();
    screen.colours = START_COLOURS;
    screen.writeRegister(R.textColour, packColours(START_COLOURS));
    setMode(screen, TEXT_2);
    // Setting the mode has left only the border's colour there.
    screen.writeRegister(R.textColour, packColours(START_COLOURS));
    silence(screen);
    screen.finish();
  }

  /** The work of a frame interrupt, which it also acknowledges. */
  tick(): void {
    const { screen } = this;
    screen.readStatus(0);
    moveSprites(screen);
    timeSound(screen);
    followMouse(screen);
    this.machine.spend(screen.finish());
  }

  save(): VideoLibraryState {
    const { state } = this.screen;
    if (!this.savedCopy?.every((code, i) => code === state.screenCopy[i])) this.savedCopy = state.screenCopy.slice();
    return { ...state, screenCopy: this.savedCopy };
  }

  restore(state: VideoLibraryState): void {
    this.savedCopy = state.screenCopy;
    this.screen.state = { ...state, screenCopy: state.screenCopy.slice() };
  }

  private serve(handler: VideoHandler, call: Call): void {
    const { screen } = this;
    const colours = this.machine.memory.peekWord(HEADER.textColours);
    const page = this.machine.memory.peekWord(HEADER.displayPage);
    screen.colours = colours;
    screen.page = page;
    handler(screen, call, this.output);
    if (screen.colours !== colours) call.writeWord(HEADER.textColours, screen.colours);
    if (screen.page !== page) {
      call.writeWord(HEADER.displayPage, screen.page);
      call.writeWord(HEADER.displayPageTop, screen.page * PAGE_HEIGHT);
    }
    call.spend(Cost.call + screen.finish());
  }
}
