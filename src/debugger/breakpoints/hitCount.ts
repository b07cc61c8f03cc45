const TESTS: Record<string, (hit: number, n: number) => boolean> = {
  '': (hit, n) => hit === n,
  '=': (hit, n) => hit === n,
  '==': (hit, n) => hit === n,
  '!=': (hit, n) => hit !== n,
  '>': (hit, n) => hit > n,
  '>=': (hit, n) => hit >= n,
  '<': (hit, n) => hit < n,
  '<=': (hit, n) => hit <= n,
  '%': (hit, n) => hit % n === 0,
};

/** The moments of this many hits are kept. Going back past the oldest of them leaves the count too high. */
const REMEMBERED = 2 ** 18;

/** Counts a breakpoint's hits, by their moments, so that going back takes the later ones off again. */
export class HitCount {
  private readonly test: (hit: number) => boolean;
  private readonly cycles: number[] = [];
  private forgotten = 0;

  /** Throws if the text is no hit count. */
  constructor(text: string) {
    const [, operator, digits] = /^\s*([=!<>%]*)\s*(\d+)\s*$/.exec(text) ?? [];
    const n = Number(digits);
    if (!Object.hasOwn(TESTS, operator) || (operator === '%' && n === 0)) {
      throw new Error(`"${text}" is no hit count. Write 3 (the third), >= 3, < 3 or % 3 (every third).`);
    }
    this.test = (hit) => TESTS[operator](hit, n);
  }

  /** Counts a hit, and says whether it is one to stop on. */
  hit(cycle: number): boolean {
    this.takeOffFrom(cycle);
    if (this.cycles.length === 2 * REMEMBERED) this.forgotten += this.cycles.splice(0, REMEMBERED).length;
    this.cycles.push(cycle);
    return this.test(this.forgotten + this.cycles.length);
  }

  /** Before the hits from the start of history on are counted again. */
  forgetFrom(start: number): void {
    this.takeOffFrom(start);
    if (this.cycles.length === 0) this.forgotten = 0;
  }

  private takeOffFrom(cycle: number): void {
    while ((this.cycles.at(-1) ?? -1) >= cycle) this.cycles.pop();
  }
}
