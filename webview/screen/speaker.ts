import { SAMPLES_PER_SECOND } from '../../src/host/views/screen/messages';

/** Seconds of sound held in hand, to bridge a late message. */
const LEAD = 0.06;
/** Sound that would come later than this is dropped, so that it stays with the picture. */
const MAX_LEAD = 0.3;

/** Plays pieces of sound one after the other. */
export class Speaker {
  private context: AudioContext | undefined;
  private end = 0;

  play(samples: Float32Array): void {
    const context = (this.context ??= new AudioContext({ sampleRate: SAMPLES_PER_SECOND }));
    // A browser allows sound only once the user has done something in it.
    if (context.state === 'suspended') void context.resume();
    const now = context.currentTime;
    const start = this.end > now ? this.end : now + LEAD;
    if (start > now + MAX_LEAD || samples.length > MAX_LEAD * SAMPLES_PER_SECOND) return;

    const buffer = context.createBuffer(1, samples.length, SAMPLES_PER_SECOND);
    buffer.getChannelData(0).set(samples);
    const source = new AudioBufferSourceNode(context, { buffer });
    source.connect(context.destination);
    // On a whole sample, or the joins would click.
    const aligned = Math.round(start * SAMPLES_PER_SECOND) / SAMPLES_PER_SECOND;
    source.start(aligned);
    this.end = aligned + buffer.duration;
  }
}
