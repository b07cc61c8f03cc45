import { CruAddress } from '../machine/cruAddresses';
import type { Machine } from '../machine/machine';
import { Input, Output } from '../machine/tms9901';
import { CYCLES } from './cycles';
import type { KeyboardDriver } from './keyboard/keyboardDriver';
import { KEY } from './keyboard/keyCodes';
import { HEADER } from './tasks/header';
import type { Tasks } from './tasks/tasks';
import type { VideoLibrary } from './video/videoLibrary';

const ENABLED_INPUTS: readonly number[] = [Input.box, Input.vdp, Input.keyboard];

const flag = (on: boolean) => (on ? 0xffff : 0);

/** What the OS does at each of the CPU's four interrupts. Each handler ends by returning to a task. */
export class InterruptHandlers {
  constructor(
    private readonly machine: Machine,
    private readonly tasks: Tasks,
    private readonly keyboard: KeyboardDriver,
    private readonly video: VideoLibrary,
  ) {}

  start(): void {
    this.machine.tms9901.write(Output.videoWaits, true);
    this.enableInputs();
    this.keyboard.start();
  }

  /** Level 1: the 9901. One source is served at a time, and another that waits interrupts again. */
  fromTms9901(): void {
    const { machine, tasks } = this;
    this.enableInputs();
    let isSliceOver = false;
    if (!machine.tms9901.read(Input.vdp)) {
      this.video.tick();
      isSliceOver = tasks.countFrame();
      this.leave(CYCLES.frameInterrupt);
    } else {
      this.keyboard.poll();
      this.leave(CYCLES.keyboardInterrupt);
    }
    if (isSliceOver) tasks.switchTask();
    this.passOnKeys();
  }

  /** Level 2: an illegal opcode is skipped. */
  fromIllegalOpcode(): void {
    this.machine.cru.write(CruAddress.midFlag, false);
    this.leave(CYCLES.otherInterrupt);
  }

  /** Level 3: a program that wants the decrementer's interrupts must take the vector over. */
  fromDecrementer(): void {
    this.machine.cru.write(CruAddress.decrementerCountsEvents, true);
    this.machine.cru.write(CruAddress.decrementerOn, false);
    this.leave(CYCLES.otherInterrupt);
  }

  /** Level 4: no card of the built-in OS interrupts. */
  fromBox(): void {
    this.leave(CYCLES.otherInterrupt);
  }

  private leave(cycles: number): void {
    this.machine.spend(cycles);
    this.machine.cpu.returnFromContext();
  }

  /** As in MDOS, this also leaves clock mode and masks the timer, whatever the program had set. */
  private enableInputs(): void {
    for (let bit = 0; bit < 16; bit++) this.machine.tms9901.write(bit, ENABLED_INPUTS.includes(bit));
  }

  /** Shows the running task what Del and Ctrl's commands have done. */
  private passOnKeys(): void {
    const { cpu } = this.machine;
    const { header } = this.tasks;
    header.setWords(HEADER.deleteHeld, flag(this.keyboard.isDown(KEY.delete)));
    header.setWords(HEADER.printerEcho, flag(this.keyboard.state.printerEcho));
    header.setWords(HEADER.paused, flag(this.keyboard.state.paused));
    const handler = header.word(HEADER.breakHandler);
    if (this.keyboard.takeBreakRequest() && handler !== 0) {
      header.setWords(HEADER.context, cpu.wp, cpu.pc, cpu.st);
      cpu.pc = handler;
    }
  }
}
