import { GeneveTarget } from '../geneveTarget';
import { Profiler } from './profiler';

/** A target whose cycles can be counted while it is debugged. */
export class ProfiledTarget extends GeneveTarget {
  private profiler: Profiler | undefined;
  private onFlush: (() => void) | undefined;

  /** Before anything has run. `onFlush` is called at each stop and at the end. */
  startProfiler(onFlush?: () => void): Profiler {
    const profiler = new Profiler(this.geneve, (until) => super.run(until));
    this.futureListeners.push(() => profiler.divert());
    [this.profiler, this.onFlush] = [profiler, onFlush];
    return profiler;
  }

  override run(until: number): void {
    if (this.profiler) this.profiler.run(until);
    else super.run(until);
  }

  override flush(): void {
    super.flush();
    this.onFlush?.();
  }
}
