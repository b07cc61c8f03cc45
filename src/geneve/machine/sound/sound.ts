import { type Timeline } from '../timeline';
import { NOISE, SILENT, Synthesizer } from './synthesizer';

/** The bit of a byte that selects a register. */
const LATCH = 0x80;

export interface SoundState {
  /** For each channel, its period (for the noise, its control bits) and then its attenuation. */
  readonly registers: readonly number[];
  readonly selected: number;
}

/** The SN76496. The phases of its waves cannot be read by a program, so they are no part of the machine's state. */
export class Sound {
  private registers = [0, SILENT, 0, SILENT, 0, SILENT, 0, SILENT];
  private selected = 0;
  private synthesizer: Synthesizer | undefined;

  constructor(private readonly time: Timeline) {}

  write(value: number): void {
    this.synthesizer?.playTo(this.time.now, this.registers);
    if (value & LATCH) this.selected = (value >> 4) & 7;
    const { registers, selected } = this;
    const old = registers[selected];
    if (selected & 1) {
      registers[selected] = value & 15;
    } else if (selected === 2 * NOISE) {
      registers[selected] = value & 7;
      this.synthesizer?.restartNoise();
    } else {
      registers[selected] = value & LATCH ? (old & 0x3f0) | (value & 15) : ((value & 0x3f) << 4) | (old & 15);
    }
  }

  /** Starts making samples at this rate or, given undefined, stops. */
  listen(samplesPerSecond: number | undefined): void {
    this.synthesizer = samplesPerSecond ? new Synthesizer(samplesPerSecond, this.time.now) : undefined;
  }

  /** The samples since the last call, from -1 to 1. */
  takeSamples(): Float32Array {
    this.synthesizer?.playTo(this.time.now, this.registers);
    return Float32Array.from(this.synthesizer?.samples.splice(0) ?? []);
  }

  save(): SoundState {
    return { registers: [...this.registers], selected: this.selected };
  }

  /** The timeline must be restored first. */
  restore(state: SoundState): void {
    this.registers = [...state.registers];
    this.selected = state.selected;
    this.listen(this.synthesizer?.rate);
  }
}
