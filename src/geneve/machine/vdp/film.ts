import { Canvas, type Picture } from './picture';
import type { Registers } from './registers';
import type { Vram } from './vram';

/** Keeps the last frame that the beam drew from its first line to its last. */
export class Film {
  private drawing: Canvas;
  private finished: Canvas;
  private hasFinished = false;
  private nextLine = 0;

  constructor(registers: Registers, vram: Vram) {
    this.drawing = new Canvas(registers, vram);
    this.finished = new Canvas(registers, vram);
  }

  paint(y: number, blinkOn: boolean, oddField: boolean): void {
    if (y !== 0 && y !== this.nextLine) return;
    this.drawing.paint(y, blinkOn, oddField);
    this.nextLine = y + 1;
  }

  endFrame(height: number): void {
    if (this.nextLine === height) {
      [this.drawing, this.finished] = [this.finished, this.drawing];
      this.hasFinished = true;
    }
    this.nextLine = 0;
  }

  /** After time has jumped. */
  discard(): void {
    this.hasFinished = false;
    this.nextLine = 0;
  }

  lastFrame(): Picture | undefined {
    return this.hasFinished ? this.finished.picture() : undefined;
  }
}
