import { messageOf } from '../../common/messageOf';
import type { Target } from '../target';
import { isInMemory } from '../values';
import { placeNamedBy, placeOfId } from './dataId';
import type { BreakpointRequest, Resolution } from './request';

/** Throws, with the reason, if the program has no such place. */
export function resolve(request: BreakpointRequest, target: Target): Resolution {
  switch (request.kind) {
    case 'line': {
      const { line, sites } = target.findLine(request.file, request.line);
      return { sites, source: { file: request.file, line } };
    }
    case 'function':
      return resolveName(request.name.trim(), target);
    case 'instruction': {
      const { space, start } = target.memory(request.reference);
      return { sites: target.findInstruction({ space, start: start + request.offset }) };
    }
    case 'data': {
      const place = placeOfId(request.id, target.environment());
      if (request.access === 'read' && !isInMemory(place)) {
        throw new Error(`Only changes of ${place.label} can be watched.`);
      }
      return { watch: { place, read: request.access !== 'write', write: request.access !== 'read' } };
    }
    case 'filter':
      if (!target.filters.some(({ id }) => id === request.filter)) {
        throw new Error(`There is no exception filter "${request.filter}".`);
      }
      return { filter: request.filter };
  }
}

function resolveName(name: string, target: Target): Resolution {
  const calls = target.findCalls(name);
  const sites = target.findLabel(name);
  if (calls.length === 0 && sites.length === 0) return resolveData(name, target);
  if (calls.length === 0) return { sites, source: sites[0].statement };
  const message = `Stops on ${calls.length === 1 ? calls[0] : `${calls.length} calls`}`;
  return { calls, sites, message: sites.length > 0 ? `${message} and at the label ${name}.` : `${message}.` };
}

/** Few editors can ask for a data breakpoint by an expression, but all have function breakpoints. */
function resolveData(name: string, target: Target): Resolution {
  try {
    const place = placeNamedBy(name, target.environment());
    return { watch: { place, read: false, write: true }, message: `Stops when ${place.label} is written.` };
  } catch (error) {
    throw new Error(`"${name}" is no system call, no label of code and nothing to watch. ${messageOf(error)}`, {
      cause: error,
    });
  }
}
