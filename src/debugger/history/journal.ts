/** Everything that reaches the machine from outside, so that any stretch of its run can be run again exactly. */
export class Journal {
  private readonly inputs: { cycle: number; apply: () => void }[] = [];
  private readonly answers = new Map<string, unknown>();
  /** How many inputs the machine has had. */
  position = 0;

  /** When the next recorded input is due. */
  get nextCycle(): number {
    return this.position < this.inputs.length ? this.inputs[this.position].cycle : Infinity;
  }

  /** Applies an input and records it in place of all that were still to come. */
  record(cycle: number, apply: () => void): void {
    apply();
    this.inputs.length = this.position++;
    this.inputs.push({ cycle, apply });
  }

  applyDue(cycle: number): void {
    while (this.nextCycle <= cycle) this.inputs[this.position++].apply();
  }

  /** Asks the host once. The answer stands for the whole run, whatever the host does later. */
  remember<T>(key: string, ask: () => T): T {
    if (!this.answers.has(key)) this.answers.set(key, ask());
    return this.answers.get(key) as T;
  }
}
