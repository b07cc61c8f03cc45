import type { DebugProtocol } from '@vscode/debugprotocol';
import type { StepKind } from '../../debugger/debugger';
import type { Site } from '../../debugger/target';
import type { Debuggee } from '../debuggee';
import { Handles } from '../handles';

interface StepArguments {
  granularity?: DebugProtocol.SteppingGranularity;
}

export function executionRequests(debuggee: Debuggee) {
  const gotoTargets = new Handles<Site>();
  const byLine = ({ granularity }: StepArguments) => granularity !== 'instruction';
  const step = (kind: StepKind) => (asked: StepArguments) => debuggee.debugger.step(kind, byLine(asked));

  return {
    continue() {
      debuggee.debugger.continue();
      return { allThreadsContinued: true };
    },
    next: step('stepOver'),
    stepIn: step('stepInto'),
    stepOut: step('stepOut'),
    stepBack: (asked: StepArguments) => debuggee.debugger.stepBack(byLine(asked)),
    reverseContinue: () => debuggee.debugger.reverseContinue(),
    pause: () => debuggee.debugger.pause(),

    gotoTargets({ source, line }: DebugProtocol.GotoTargetsArguments): DebugProtocol.GotoTargetsResponse['body'] {
      const { client, target } = debuggee;
      const asked = client.readLine(source, line);
      const found = target.findLine(asked.file, asked.line);
      gotoTargets.clear();
      return {
        targets: found.sites
          .filter((site) => site.isPresent())
          .map((site) => {
            const reference = target.memory(String(site.address)).reference(site.address);
            return {
              id: gotoTargets.create(site),
              label: `Line ${found.line} at ${reference}`,
              line: client.line(found.line),
              instructionPointerReference: reference,
            };
          }),
      };
    },

    goto({ targetId }: DebugProtocol.GotoArguments) {
      const site = gotoTargets.get(targetId);
      if (!site) throw new Error('That place to jump to is no longer on offer.');
      debuggee.debugger.jump(site.address, site.statement);
    },
  };
}
