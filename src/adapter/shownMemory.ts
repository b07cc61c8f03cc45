import type { DebugProtocol } from '@vscode/debugprotocol';

/** An editor does not say when it closes a view of memory, so only the references read last are kept. */
const MOST_REFERENCES = 32;

/** The memory that the editor has read, and that it goes on showing until it is told of a change. */
export class ShownMemory {
  private readonly spans = new Map<string, { start: number; end: number }>();

  read(reference: string, offset: number, count: number): void {
    // VS Code takes a range wrongly unless it starts at the reference, so each span includes that.
    const { start, end } = this.spans.get(reference) ?? { start: 0, end: 0 };
    this.spans.delete(reference);
    this.spans.set(reference, { start: Math.min(start, offset), end: Math.max(end, offset + count) });
    const [oldest] = this.spans.keys();
    if (this.spans.size > MOST_REFERENCES) this.spans.delete(oldest);
  }

  ranges(): DebugProtocol.MemoryEvent['body'][] {
    return [...this.spans].map(([memoryReference, { start, end }]) => ({
      memoryReference,
      offset: start,
      count: end - start,
    }));
  }
}
