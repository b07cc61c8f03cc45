/** What an input keeps in V8, in bytes: its record, its closure and what that holds, rounded up. */
const INPUT_COST = 256;

/** Everything that reaches the machine from outside, so that any stretch of its run can be run again exactly. */
export class Journal {
  /** How many inputs the machine has had. */
  position = 0;
  /** Those from the position `forgotten` on. */
  private readonly inputs: { cycle: number; apply: () => void }[] = [];
  private forgotten = 0;
  private readonly answers = new Map<string, unknown>();

  get bytes(): number {
    return this.inputs.length * INPUT_COST;
  }

  /** When the next recorded input is due. */
  get nextCycle(): number {
    const index = this.position - this.forgotten;
    return index < this.inputs.length ? this.inputs[index].cycle : Infinity;
  }

  /** Applies an input and records it in place of all that were still to come. */
  record(cycle: number, apply: () => void): void {
    apply();
    this.inputs.length = this.position - this.forgotten;
    this.inputs.push({ cycle, apply });
    this.position++;
  }

  applyDue(cycle: number): void {
    while (this.nextCycle <= cycle) this.inputs[this.position++ - this.forgotten].apply();
  }

  /** The machine will never again stand before this position. */
  forgetBefore(position: number): void {
    this.forgotten += this.inputs.splice(0, position - this.forgotten).length;
  }

  /** Asks the host once. The answer stands for the whole run, whatever the host does later. */
  remember<T>(key: string, ask: () => T): T {
    if (!this.answers.has(key)) this.answers.set(key, ask());
    return this.answers.get(key) as T;
  }
}
