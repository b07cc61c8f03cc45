import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf } from '../../common/messageOf';
import { lastingIdOfPlace, placeOf, placeOfExpression } from '../../debugger/breakpoints/dataId';
import type { BreakpointRequest } from '../../debugger/breakpoints/request';
import { isInMemory, type Place } from '../../debugger/values';
import { FILTER_GROUP, type Debuggee } from '../debuggee';
import { environmentOf, findVariable } from './lookUp';

type Rules = Pick<BreakpointRequest, 'condition' | 'hitCondition' | 'logMessage'>;

function rules({ condition, hitCondition, logMessage }: Rules): Rules {
  return { condition, hitCondition, logMessage };
}

export function breakpointRequests(debuggee: Debuggee) {
  const set = (group: string, requests: BreakpointRequest[]) => ({
    breakpoints: debuggee.setBreakpoints(group, requests),
  });

  function placeAskedFor(asked: DebugProtocol.DataBreakpointInfoArguments): Place {
    const { name, variablesReference, frameId, asAddress, bytes } = asked;
    const { target } = debuggee;
    if (variablesReference) return placeOf(findVariable(debuggee, variablesReference, name).value, name);
    if (asAddress) return target.memory(name).place(bytes ?? 1);
    const place = placeOfExpression(name, environmentOf(debuggee, frameId));
    if (!bytes || !isInMemory(place)) return place;
    return { ...target.memory(`${place.space}:${place.start}`).place(bytes), label: place.label };
  }

  return {
    setBreakpoints({ source, breakpoints, lines }: DebugProtocol.SetBreakpointsArguments) {
      const { client } = debuggee;
      const given: DebugProtocol.SourceBreakpoint[] = breakpoints ?? lines?.map((line) => ({ line })) ?? [];
      return set(
        `file ${client.readPath(source)}`,
        given.map((each) => ({ kind: 'line', ...client.readLine(source, each.line), ...rules(each) })),
      );
    },

    setFunctionBreakpoints: ({ breakpoints }: DebugProtocol.SetFunctionBreakpointsArguments) =>
      set(
        'functions',
        breakpoints.map((each) => ({ kind: 'function', name: each.name, ...rules(each) })),
      ),

    setInstructionBreakpoints: ({ breakpoints }: DebugProtocol.SetInstructionBreakpointsArguments) =>
      set(
        'instructions',
        breakpoints.map((each) => ({
          kind: 'instruction',
          reference: each.instructionReference,
          offset: each.offset ?? 0,
          ...rules(each),
        })),
      ),

    setDataBreakpoints: ({ breakpoints }: DebugProtocol.SetDataBreakpointsArguments) =>
      set(
        'data',
        breakpoints.map((each) => ({
          kind: 'data',
          id: each.dataId,
          access: each.accessType ?? 'write',
          ...rules(each),
        })),
      ),

    setExceptionBreakpoints({ filters = [], filterOptions = [] }: DebugProtocol.SetExceptionBreakpointsArguments) {
      // A filter that is named both ways would stop whatever its condition says.
      const withOptions = (id: string) => filterOptions.find(({ filterId }) => filterId === id) ?? { filterId: id };
      const given: DebugProtocol.ExceptionFilterOptions[] = [...filters.map(withOptions), ...filterOptions];
      return set(
        FILTER_GROUP,
        given.map(({ filterId, condition }) => ({ kind: 'filter', filter: filterId, condition })),
      );
    },

    dataBreakpointInfo(
      asked: DebugProtocol.DataBreakpointInfoArguments,
    ): DebugProtocol.DataBreakpointInfoResponse['body'] {
      try {
        const place = placeAskedFor(asked);
        return {
          dataId: lastingIdOfPlace(place, debuggee.target.environment()),
          description: place.label,
          accessTypes: isInMemory(place) ? ['write', 'read', 'readWrite'] : ['write'],
        };
      } catch (error) {
        return { dataId: null, description: messageOf(error) };
      }
    },

    exceptionInfo(): DebugProtocol.ExceptionInfoResponse['body'] {
      const { filter, text } = debuggee.debugger.lastStop;
      const label = debuggee.platform.filters.find(({ id }) => id === filter)?.label;
      return { exceptionId: label ?? 'Stop', description: text, breakMode: 'always' };
    },
  };
}
