import type { Onlooker } from '../../adapter/debuggee';
import type { Debugger } from '../../debugger/debugger';
import type { Picture } from '../../geneve/machine/vdp/picture';
import type { GeneveTarget } from '../../geneve/target/geneveTarget';
import type { ScreenInput, ScreenOutput } from './messages';

/** Frames are dropped while this many are on their way, or a slow page would fall further and further behind. */
const MAX_UNPAINTED = 3;
/** Milliseconds: a little under a frame. */
const MIN_INTERVAL = 14;

/** Sends the screen to its view, and the view's keys to the machine. */
export class ScreenFeed implements Onlooker<GeneveTarget> {
  private run: { debugged: Debugger; target: GeneveTarget } | undefined;
  private watched = false;
  private unpainted = 0;
  private sent: Picture | undefined;
  private sentAt = -Infinity;

  constructor(private readonly send: (message: ScreenOutput) => void) {}

  launched(debugged: Debugger, target: GeneveTarget): void {
    this.run = { debugged, target };
    this.showPicture();
  }

  progressed(): void {
    const due = !this.run?.debugged.running || performance.now() - this.sentAt >= MIN_INTERVAL;
    if (this.watched && due && this.unpainted < MAX_UNPAINTED) this.showPicture();
  }

  /** The picture at a stop is never dropped: no other may follow it. */
  stopped(): void {
    this.showPicture();
  }

  receive(message: ScreenInput): void {
    switch (message.kind) {
      case 'shown':
        [this.watched, this.unpainted, this.sent] = [true, 0, undefined];
        return this.showPicture();
      case 'hidden':
        this.watched = false;
        return;
      case 'painted':
        this.unpainted = Math.max(0, this.unpainted - 1);
        return;
      case 'key': {
        const keyboard = this.run?.target.geneve.machine.keyboard;
        this.run?.debugged.input(() =>
          message.down ? keyboard?.press(message.code) : keyboard?.release(message.code),
        );
      }
    }
  }

  private showPicture(): void {
    if (!this.run || this.run.target.silent) return;
    const picture = this.run.target.geneve.machine.picture();
    this.sentAt = performance.now();
    if (this.sent && samePicture(this.sent, picture)) return;
    this.sent = picture;
    this.unpainted++;
    const { width, height, pixels, border } = picture;
    this.send({ kind: 'frame', width, height, pixels, border });
  }
}

function samePicture(a: Picture, b: Picture): boolean {
  const bytes = ({ pixels }: Picture) => Buffer.from(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  return a.width === b.width && a.border === b.border && bytes(a).equals(bytes(b));
}
