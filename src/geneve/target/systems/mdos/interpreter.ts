import { messageOf } from '../../../../common/messageOf';
import { DEVICE_LIBRARY } from '../../../calls/libraries/device';
import { KEYBOARD_LIBRARY } from '../../../calls/libraries/keyboard';
import { VIDEO_LIBRARY } from '../../../calls/libraries/video/video';
import { keysOfText, type KeyStroke } from '../../../machine/input/keyStrokes';
import type { Machine } from '../../../machine/machine';
import type { SystemCall } from '../../calls/systemCall';
import type { BootedOs } from '../system';

/** What the interpreter takes at its prompt. */
const LONGEST_LINE = 79;
/** This many keyboard calls in a row that find nothing are a wait, not a look for the break key. */
const IDLE_POLLS = 4;
/** The interpreter reads keys and writes text by BLWP, so this register holds the workspace of whoever asks. */
const ASKER = 13;
const BACKSPACE = '\b';

export interface InterpreterPorts {
  print(text: string): void;
  /** The interpreter waits for a key of the user's. */
  awaitsKey(mode: number): void;
  /** It has a batch file open, so what it waits for is no command. */
  inBatch(): boolean;
}

export interface InterpreterState {
  /** It has made a device call, as it does to look for AUTOEXEC. Before that it may ask for the time. */
  readonly started: boolean;
  /** Once it has been seen to read commands: the workspaces that ask for that, that read keys and that write text. */
  readonly prompt: Readonly<Record<'asker' | 'reader' | 'writer', number>> | undefined;
  /** The workspace that wrote last. */
  readonly writer: number;
  readonly starved: BootedOs['starved'];
  readonly polls: number;
  /** How many strokes of the lines have been typed. */
  readonly typed: number;
  /** The last character written, which is only the blinking cursor if a backspace follows. */
  readonly held: string;
}

/** The strokes that enter these lines. Throws for one that cannot be typed at the prompt. */
export function keysOfLines(lines: readonly string[]): KeyStroke[] {
  return lines.flatMap((line) => {
    if (line.length > LONGEST_LINE) {
      throw new Error(`MDOS's prompt takes ${LONGEST_LINE} characters, and this line has ${line.length}: ${line}`);
    }
    try {
      if (/\p{Cc}/u.test(line)) throw new Error('it holds a control character');
      return keysOfText(`${line.replace(/[\\{]/g, '\\$&')}\r`);
    } catch (error) {
      throw new Error(`${JSON.stringify(line)} cannot be typed at MDOS's prompt: ${messageOf(error)}`, {
        cause: error,
      });
    }
  });
}

/** Tells from its calls what MDOS's command interpreter is doing, and types lines at its prompt. */
export class Interpreter {
  state: InterpreterState = {
    started: false,
    prompt: undefined,
    writer: 0,
    starved: undefined,
    polls: 0,
    typed: 0,
    held: '',
  };

  /** With no `strokes`, the prompt is the user's. */
  constructor(
    private readonly keyboard: Machine['keyboard'],
    private readonly strokes: readonly KeyStroke[],
    private readonly ports: InterpreterPorts,
  ) {}

  /** What happens from now on is what the user asked for. */
  get linesEntered(): boolean {
    return this.state.typed === this.strokes.length;
  }

  get waits(): boolean {
    return this.state.polls >= IDLE_POLLS;
  }

  /** `text` is what the call writes with WriteTTY. */
  calls(call: SystemCall, text: string | undefined): void {
    if (call.library === KEYBOARD_LIBRARY.number) return this.polls(call);
    this.change({ polls: 0 });
    if (text !== undefined) return this.writes(text, call);
    if (call.library === VIDEO_LIBRARY.number) return;
    this.release('');
    this.change({ starved: undefined, started: this.state.started || call.library === DEVICE_LIBRARY.number });
  }

  /** To be told when a keyboard call has given it a key. */
  gotKey(): void {
    this.change({ polls: 0, starved: undefined });
  }

  private polls({ registers, opcode, wp }: SystemCall): void {
    const { keyboard, strokes } = this;
    const { started, typed, polls, writer } = this.state;
    this.change({ polls: keyboard.idle ? Math.min(polls + 1, IDLE_POLLS) : 0 });
    if (!this.waits) return;

    const mayBePrompt = started && !this.ports.inBatch();
    const asker = registers[ASKER];
    const prompt = this.state.prompt ?? (mayBePrompt ? { asker, reader: wp, writer } : undefined);
    const wantsCommand = mayBePrompt && asker === prompt?.asker && wp === prompt.reader;
    if (wantsCommand && !this.linesEntered) {
      keyboard.type(strokes[typed]);
      this.change({ typed: typed + 1 });
    } else if (this.linesEntered && (strokes.length === 0 || !wantsCommand)) {
      this.ports.awaitsKey(opcode);
    }
    this.change({ prompt, starved: keyboard.idle ? (wantsCommand ? 'atPrompt' : 'atQuestion') : undefined });
  }

  /** Where the lines are typed for the user, so much is left out: the start-up, the prompt and the echo of the lines. */
  private writes(text: string, { registers, wp }: SystemCall): void {
    const { prompt } = this.state;
    const isPrompt = registers[ASKER] === prompt?.asker && wp === prompt.writer;
    this.change({ writer: wp });
    if (text === BACKSPACE) this.change({ held: '' });
    else if (this.strokes.length > 0 && (!this.linesEntered || isPrompt)) this.release('');
    else this.release(text);
  }

  private release(next: string): void {
    const { held } = this.state;
    const mayBeCursor = next.length === 1 && next >= ' ';
    this.change({ held: mayBeCursor ? next : '' });
    if (held || !mayBeCursor) this.ports.print(mayBeCursor ? held : held + next);
  }

  private change(changes: Partial<InterpreterState>): void {
    this.state = { ...this.state, ...changes };
  }
}
