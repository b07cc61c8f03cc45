import { nameLine } from '../../../geneve/target/code/sourceIndex';
import type { CallFacts } from './callFacts';
import type { LoggedCall } from './callLog';
import type { CallFilter } from './messages';
import { Outline } from './outline';

/** More would be no use in a menu. The filter's text finds the others. */
const MOST_FILES = 100;

/** The calls of a growing list that pass a filter. */
export class FilteredCalls {
  readonly outline: Outline;
  /** Of all the calls, whether they pass or not. */
  readonly libraries = new Set<string>();
  readonly files = new Set<string>();
  private readonly search: RegExp | undefined;
  private seen = 0;

  constructor(
    readonly all: readonly LoggedCall[],
    readonly filter: CallFilter,
  ) {
    this.outline = new Outline(filter.folded);
    const text = filter.text.trim();
    this.search = text ? new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i') : undefined;
  }

  catchUp(): void {
    // Repeats share their facts, which are then judged only once.
    let judged: CallFacts | undefined;
    let passes = false;
    for (; this.seen < this.all.length; this.seen++) {
      const call = this.all[this.seen];
      if (call.facts !== judged) {
        judged = call.facts;
        passes = this.passes(judged);
        this.libraries.add(judged.library);
        if (judged.device?.file && this.files.size < MOST_FILES) this.files.add(judged.device.file);
      }
      if (passes) this.outline.add(call);
    }
  }

  private passes(facts: CallFacts): boolean {
    const { library, file, errorsOnly } = this.filter;
    return (
      (!library || facts.library === library) &&
      (!file || facts.device?.file === file) &&
      (!errorsOnly || facts.failed) &&
      (!this.search || mentions(facts, this.search))
    );
  }
}

/** Whether a search finds its text in what is shown of a call. */
function mentions(facts: CallFacts, search: RegExp): boolean {
  const { name, inputs, outputs, device, source } = facts;
  const texts = [name, inputs, outputs, device?.buffer, device?.failure];
  return texts.some((text) => text && search.test(text)) || (source !== undefined && search.test(nameLine(source)));
}
