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
  private cycles: number[] = [];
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
    while ((this.cycles.at(-1) ?? -1) >= cycle) this.cycles.pop();
    if (this.cycles.length === 2 * REMEMBERED) this.forgotten += this.cycles.splice(0, REMEMBERED).length;
    return this.test(this.forgotten + this.cycles.push(cycle));
  }

  reset(): void {
    this.cycles = [];
    this.forgotten = 0;
  }
}
