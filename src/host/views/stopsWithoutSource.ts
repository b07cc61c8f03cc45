import type { DebugProtocol } from '@vscode/debugprotocol';
import type { Frame } from '../../debugger/target';

type Stopped = DebugProtocol.StoppedEvent['body'];

const hasSource = ({ statements, listing }: Frame) => statements.length > 0 || listing !== undefined;

/**
 * VS Code passes over frames without a source: it would stay on the line that was stepped into, and show not even the
 * variables of a program image. Only for an instruction breakpoint does it open the disassembly, so such a stop is
 * given that reason. What the user reads is the description.
 */
export function leadingToDisassembly(stop: Stopped, frames: readonly Frame[]): Stopped {
  const wanted = stop.reason === 'step' ? frames.slice(0, 1) : frames;
  if (wanted.some(hasSource)) return stop;
  return { ...stop, reason: 'instruction breakpoint', description: stop.description ?? `Paused on ${stop.reason}` };
}
