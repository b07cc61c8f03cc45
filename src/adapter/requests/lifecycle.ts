import type { DebugProtocol } from '@vscode/debugprotocol';
import type { HostClock } from '../../debugger/motion/pacer';
import { capabilities } from '../capabilities';
import { Client } from '../client';
import type { Debuggee } from '../debuggee';

/** Milliseconds. Breakpoints are best asked for after `launch`, but a client may wait for that question before it. */
const LAUNCH_WAIT = 500;

export function lifecycleRequests(debuggee: Debuggee, clock: HostClock) {
  let cancelWait: (() => void) | undefined;
  let askedForBreakpoints = false;
  const askForBreakpoints = () => {
    if (!askedForBreakpoints) debuggee.send('initialized');
    askedForBreakpoints = true;
  };

  return {
    initialize(options: DebugProtocol.InitializeRequestArguments) {
      debuggee.client = new Client(options);
      cancelWait ??= clock.after(LAUNCH_WAIT, askForBreakpoints);
      return capabilities(debuggee.platform.filters);
    },

    launch(attributes: Record<string, unknown>) {
      if (debuggee.launched) throw new Error('A program has been launched already.');
      cancelWait?.();
      debuggee.launch(attributes);
      askForBreakpoints();
    },

    configurationDone: () => debuggee.configurationDone(),

    restart({ arguments: attributes }: { arguments?: Record<string, unknown> }) {
      debuggee.launch(attributes);
      debuggee.send('continued', { threadId: debuggee.target.thread, allThreadsContinued: true });
    },

    terminate: () => debuggee.terminate(),

    disconnect() {
      cancelWait?.();
      debuggee.dispose();
    },
  };
}
