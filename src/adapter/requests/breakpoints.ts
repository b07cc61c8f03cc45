import type { DebugProtocol } from '@vscode/debugprotocol';
import { messageOf } from '../../common/messageOf';
import { idOfPlace, placeOf, placeOfExpression } from '../../debugger/breakpoints/dataId';
import type { BreakpointRequest } from '../../debugger/breakpoints/request';
import type { Place } from '../../debugger/values';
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
    if (variablesReference) return placeOf(findVariable(debuggee, variablesReference, name).value, name);
    const environment = environmentOf(debuggee, frameId);
    if (asAddress) return debuggee.target.memory(name).place(bytes ?? 1);
    const place = placeOfExpression(name, environment);
    return bytes ? debuggee.target.memory(`${place.space}:${place.start}`).place(bytes) : place;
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
      const given: DebugProtocol.ExceptionFilterOptions[] = [
        ...filters.map((filterId) => ({ filterId })),
        ...filterOptions,
      ];
      const unknown = given.find(({ filterId }) => !debuggee.platform.filters.some(({ id }) => id === filterId));
      if (unknown) throw new Error(`There is no exception filter "${unknown.filterId}".`);
      // A filter that is named both ways would stop whatever its condition says.
      const conditionOf = (id: string) => filterOptions.find(({ filterId }) => filterId === id)?.condition;
      return set(
        FILTER_GROUP,
        given.map(({ filterId, condition }) => ({
          kind: 'filter',
          filter: filterId,
          condition: condition ?? conditionOf(filterId),
        })),
      );
    },

    dataBreakpointInfo(
      asked: DebugProtocol.DataBreakpointInfoArguments,
    ): DebugProtocol.DataBreakpointInfoResponse['body'] {
      try {
        const place = placeAskedFor(asked);
        return { dataId: idOfPlace(place), description: place.label, accessTypes: ['write', 'read', 'readWrite'] };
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
