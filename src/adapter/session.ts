import { Event, Response } from '@vscode/debugadapter/lib/messages';
import { ProtocolServer } from '@vscode/debugadapter/lib/protocol';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf } from '../common/messageOf';
import type { HostClock } from '../debugger/motion/pacer';
import type { Platform, Problem, Target } from '../debugger/target';
import { Debuggee, type Onlooker } from './debuggee';
import { breakpointRequests } from './requests/breakpoints';
import { executionRequests } from './requests/execution';
import { lifecycleRequests } from './requests/lifecycle';
import { memoryRequests } from './requests/memory';
import { stackRequests } from './requests/stack';
import { variableRequests } from './requests/variables';

/** Takes a request's arguments and returns the response's body, or throws what the user should be told. */
type Handler = (parameters: never) => unknown;

/** Failures that the user would otherwise not see. Editors show the others in place. */
const SHOWN_FAILURES = ['launch', 'restart', 'goto'];

/** Errors in a source belong in the editor's list of problems, not in a dialog that offers to open launch.json. */
function listsErrors({ event, body }: DebugProtocol.Event): boolean {
  return (
    event === 'buildProblems' && (body as { problems: Problem[] }).problems.some(({ severity }) => severity === 'error')
  );
}

/** Some clients write null for an argument that they leave out. */
function argumentsOf(request: DebugProtocol.Request): object {
  return Object.fromEntries(Object.entries((request.arguments ?? {}) as object).filter(([, value]) => value !== null));
}

/** Handlers trust the protocol's types, so a request that breaks them comes to light as a TypeError. */
function explain(error: unknown, { command }: DebugProtocol.Request): string {
  const message = messageOf(error);
  return error instanceof TypeError
    ? `An argument of "${command}" is missing or of a wrong type (${message}).`
    : message;
}

/** A Debug Adapter Protocol server, on streams (`start`) or on messages (`handleMessage`). Emits `disconnected`. */
export class Session<T extends Target> extends ProtocolServer {
  private readonly debuggee: Debuggee<T>;
  private readonly handlers: Map<string, Handler>;
  /** While a request is being handled, the events that it causes, which must follow its response. */
  private heldEvents: Event[] | undefined;

  constructor(platform: Platform<T>, clock: HostClock, onlookers: readonly Onlooker<T>[] = []) {
    super();
    const debuggee = new Debuggee(platform, clock, (event, body) => this.announce(new Event(event, body)), onlookers);
    this.debuggee = debuggee;
    this.handlers = new Map(
      Object.entries<Handler>({
        ...lifecycleRequests(debuggee, clock),
        ...breakpointRequests(debuggee),
        ...executionRequests(debuggee),
        ...stackRequests(debuggee),
        ...variableRequests(debuggee),
        ...memoryRequests(debuggee),
      }),
    );
    // A message that is not JSON has no number to answer to.
    this.on('error', (event: DebugProtocol.Event) =>
      this.announce(new Event('output', { category: 'stderr', output: `${String(event.body)}\n` })),
    );
  }

  /** Ends the program, saving what it has written. */
  override dispose(): void {
    this.debuggee.dispose();
  }

  protected override dispatchRequest(request: DebugProtocol.Request): void {
    const response: DebugProtocol.Response = new Response(request);
    const events: Event[] = (this.heldEvents = []);
    try {
      const handler = this.handlers.get(request.command);
      if (!handler) throw new Error(`The request "${request.command}" is not supported.`);
      response.body = handler(argumentsOf(request) as never);
    } catch (error) {
      response.success = false;
      response.message = explain(error, request);
      const showUser = SHOWN_FAILURES.includes(request.command) && !events.some(listsErrors);
      response.body = { error: { id: 1, format: response.message, showUser } };
    }
    this.heldEvents = undefined;

    // An editor stops listening when a launch fails, so what the build found has to come first.
    if (!response.success) for (const event of events.splice(0)) this.sendEvent(event);
    this.sendResponse(response);
    for (const event of events) this.sendEvent(event);
    if (request.command === 'disconnect') this.emit('disconnected');
  }

  private announce(event: Event): void {
    if (this.heldEvents) this.heldEvents.push(event);
    else this.sendEvent(event);
  }
}
