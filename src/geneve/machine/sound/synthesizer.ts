import { CYCLES_PER_SECOND } from '../timeline';

/** The fourth channel, after the three tones. */
export const NOISE = 3;
/** As an attenuation. */
export const SILENT = 15;

/** The chip's 3.579545 MHz, divided by 16. A tone's output flips each time it has counted its period of these. */
const STEPS_PER_SECOND = 3_579_545 / 16;
const WHITE_NOISE = 4;
const NOISE_FOLLOWS_TONE = 3;
/** The SN76496's shift register has 17 bits, and taps at bits 2 and 3. */
const NOISE_SEED = 0x10000;

/** 2 dB a step. Four channels together stay within -1 to 1. */
const AMPLITUDES = Array.from({ length: 16 }, (_, step) => (step === SILENT ? 0 : 0.25 * 10 ** (-step / 10)));
/** What a listener has not taken after this long is dropped. */
const LONGEST_BACKLOG_SECONDS = 2;

/** Makes samples of the SN76496's registers. */
export class Synthesizer {
  readonly samples: number[] = [];
  /** Steps until each channel's next flip. */
  private readonly countdowns = [0, 0, 0, 0];
  private readonly levels = [1, 1, 1, -1];
  private shiftRegister = NOISE_SEED;
  private made = 0;

  constructor(
    readonly rate: number,
    private readonly startCycle: number,
  ) {}

  restartNoise(): void {
    this.shiftRegister = NOISE_SEED;
  }

  playTo(cycle: number, registers: readonly number[]): void {
    const due = Math.floor(((cycle - this.startCycle) * this.rate) / CYCLES_PER_SECOND);
    const room = Math.max(0, LONGEST_BACKLOG_SECONDS * this.rate - this.samples.length);
    for (let count = Math.min(due - this.made, room); count > 0; count--) {
      let sample = 0;
      for (let channel = 0; channel <= NOISE; channel++) {
        sample += this.meanLevel(channel, registers) * AMPLITUDES[registers[2 * channel + 1]];
      }
      this.samples.push(sample);
    }
    this.made = due;
  }

  /** The mean over one sample's time, so that tones too high to hear do not come back as lower ones. */
  private meanLevel(channel: number, registers: readonly number[]): number {
    const steps = STEPS_PER_SECOND / this.rate;
    let left = steps;
    let sum = 0;
    while (this.countdowns[channel] < left) {
      sum += this.countdowns[channel] * this.levels[channel];
      left -= this.countdowns[channel];
      this.countdowns[channel] = periodOf(channel, registers);
      this.levels[channel] = channel === NOISE ? this.shiftNoise(registers[2 * NOISE]) : -this.levels[channel];
    }
    this.countdowns[channel] -= left;
    return (sum + left * this.levels[channel]) / steps;
  }

  private shiftNoise(control: number): number {
    const bits = this.shiftRegister;
    const feedback = ((bits >> 2) ^ (control & WHITE_NOISE ? bits >> 3 : 0)) & 1;
    this.shiftRegister = (bits >> 1) | (feedback * NOISE_SEED);
    return this.shiftRegister & 1 ? 1 : -1;
  }
}

function periodOf(channel: number, registers: readonly number[]): number {
  if (channel !== NOISE) return registers[2 * channel] || 0x400;
  const rate = registers[2 * NOISE] & 3;
  return rate === NOISE_FOLLOWS_TONE ? 2 * periodOf(2, registers) : 32 << rate;
}
