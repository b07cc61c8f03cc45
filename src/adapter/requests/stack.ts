import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Frame, Statement } from '../../debugger/target';
import type { Debuggee } from '../debuggee';

export function stackRequests(debuggee: Debuggee) {
  /** The texts of virtual sources. A text keeps its number, its index + 1, so that the editor reuses its tab. */
  const listings: string[] = [];

  function listingReference(text: string): number {
    if (!listings.includes(text)) listings.push(text);
    return listings.indexOf(text) + 1;
  }

  /** A frame inside macros is shown as one for each macro and one for the line that called the outermost. */
  function describe(frame: Frame, shown: Statement | undefined): DebugProtocol.StackFrame[] {
    const { client } = debuggee;
    const { listing } = frame;
    const common = () => ({
      id: debuggee.frames.create(frame),
      name: frame.name,
      column: client.firstColumn,
      instructionPointerReference: frame.pc,
    });
    if (listing) {
      const source = { name: listing.name, sourceReference: listingReference(listing.text) };
      return [{ ...common(), source, line: client.line(listing.line) }];
    }
    if (frame.statements.length === 0) return [{ ...common(), line: 0, column: 0 }];
    const shownAt = shown ? frame.statements.indexOf(shown) : -1;
    const statements = shownAt < 0 ? frame.statements : frame.statements.slice(0, shownAt + 1);
    return statements
      .map((statement, level) => {
        const name = level > 0 ? `macro ${statements[level - 1].macro}` : frame.name;
        return { ...common(), ...client.location(statement), name };
      })
      .reverse();
  }

  return {
    threads: () => ({ threads: debuggee.launched ? debuggee.target.threads() : [] }),

    stackTrace({ threadId, startFrame = 0, levels }: DebugProtocol.StackTraceArguments) {
      const { target, statement } = debuggee.debugger;
      const all = target
        .frames(threadId ?? target.thread)
        .flatMap((frame, depth) => describe(frame, depth === 0 ? statement : undefined));
      return { stackFrames: all.slice(startFrame, levels ? startFrame + levels : undefined), totalFrames: all.length };
    },

    source({ source, sourceReference }: DebugProtocol.SourceArguments) {
      const index = (source?.sourceReference ?? sourceReference) - 1;
      if (!(index in listings)) throw new Error('The debugger has no text for this source.');
      return { content: listings[index], mimeType: 'text/plain' };
    },
  };
}
