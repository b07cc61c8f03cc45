import { isDeepStrictEqual } from 'node:util';
import type { Picture } from '../../../geneve/machine/vdp/picture';
import { Feed } from '../feed';
import { packPicture } from '../packedPicture';
import { Controls } from './controls';
import { SAMPLES_PER_SECOND, type ScreenMessages, type ScreenOptions, type ScreenStatus } from './messages';
import { screenshotOf } from './screenshot';

/** Above this speed most frames would be drawn only to be dropped, so the beam is not followed. */
const FASTEST_FILMED = 2;
const SLOWEST_HEARD = 0.5;
const FASTEST_HEARD = 2;
/** Samples. A rest is sent like any sound, to keep the rhythm; a longer silence is not. */
const LONGEST_REST = SAMPLES_PER_SECOND;

/** Sends picture and sound to the screen's page, and the page's keys, mouse and joysticks to the machine. */
export class ScreenFeed extends Feed<'screen'> {
  protected readonly interval = 1000 / 60;
  private readonly controls = new Controls(this.run);
  private readonly machine = this.run.target.geneve.machine;
  private options: ScreenOptions = { muted: true, mouse: false, joystick: undefined };
  private shown: Picture | undefined;
  private shownFrame = -1;
  /** What the beam had drawn when the user paused, which may show more than one mode. */
  private pausedOn: Picture | undefined;
  private sampleRate: number | undefined;
  private silence = Infinity;

  override changed(): void {
    const { vdp } = this.machine;
    const { debugged } = this.run;
    this.controls.deliver();
    this.controls.deliverMovement();
    this.pausedOn = !this.running && vdp.filming && debugged?.lastStop.reason === 'pause' ? vdp.lastFrame() : undefined;
    this.tune();
    super.changed();
  }

  screenshot(): Uint8Array {
    return screenshotOf(this.picture());
  }

  protected handle(message: ScreenMessages['input']): void {
    const { debugged, target } = this.run;
    switch (message.kind) {
      case 'control':
        return this.controls.set(message.control, message.down);
      case 'mouseMoved':
        return this.controls.moveMouse(message.dx, message.dy);
      case 'paste':
        return this.controls.paste(message.text);
      case 'discardFuture':
        // Any edit does that, even one that changes nothing.
        if (!target.silent) debugged?.edit(() => undefined);
        return;
      case 'speed':
        if (debugged) debugged.speed = message.speed === 'max' ? Infinity : message.speed;
        break;
      case 'options':
        this.options = message.options;
    }
    this.tune();
    this.hurry();
  }

  protected override visibilityChanged(): void {
    this.shown = undefined;
    this.controls.releaseAll();
    this.tune();
  }

  /** In real time, each frame goes out as the beam finishes it. */
  protected override isDue(): boolean {
    return this.machine.vdp.filming && this.speed <= 1 ? this.finishedFrames !== this.shownFrame : super.isDue();
  }

  protected update(): void {
    this.sendIfNew({ kind: 'status', status: this.status(), options: this.options });
    const picture = this.picture();
    const isNew = !isDeepStrictEqual(picture, this.shown);
    const sound = this.takeSound();
    this.shown = picture;
    this.shownFrame = this.finishedFrames;
    if (!isNew && !sound) return;
    this.send({
      kind: 'frame',
      picture: isNew ? { ...packPicture(picture), border: picture.border } : undefined,
      sound,
    });
  }

  private get speed(): number {
    return this.run.debugged?.speed ?? 1;
  }

  private get finishedFrames(): number {
    const { position, registers } = this.machine.vdp;
    return position.frame + (position.y >= registers.height ? 1 : 0);
  }

  /** At a stop it is VRAM as it stands, so that each step shows what it has done. */
  private picture(): Picture {
    return this.pausedOn ?? this.machine.vdp.lastFrame();
  }

  private takeSound(): Float32Array | undefined {
    const samples = this.machine.sound.takeSamples();
    this.silence = samples.some((sample) => sample !== 0) ? 0 : this.silence + samples.length;
    return samples.length > 0 && this.silence < LONGEST_REST ? samples : undefined;
  }

  private status(): ScreenStatus {
    const { debugged } = this.run;
    return {
      state: !debugged ? 'ended' : debugged.running ? 'running' : 'paused',
      inPast: debugged !== undefined && this.controls.inPast,
      speed: this.speed === Infinity ? 'max' : this.speed,
    };
  }

  /** Has the machine film and make sound only while somebody is there to see and hear it. */
  private tune(): void {
    const { speed, machine } = this;
    const live = this.watched && this.running && !this.run.target.silent;
    machine.vdp.filming = live && speed <= FASTEST_FILMED;
    const heard = live && !this.options.muted && speed >= SLOWEST_HEARD && speed <= FASTEST_HEARD;
    const rate = heard ? SAMPLES_PER_SECOND / speed : undefined;
    if (rate !== this.sampleRate) machine.sound.listen(rate);
    this.sampleRate = rate;
  }
}
