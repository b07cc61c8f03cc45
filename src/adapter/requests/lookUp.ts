import type { Environment, Variable } from '../../debugger/values';
import type { Debuggee } from '../debuggee';

/** Without a frame, or with one of an earlier stop, names are those of the innermost frame. */
export function environmentOf(debuggee: Debuggee, frameId: number | undefined): Environment {
  return (debuggee.frames.get(frameId) ?? debuggee.target).environment();
}

export function variablesOf(debuggee: Debuggee, reference: number): readonly Variable[] {
  const variables = debuggee.variables.get(reference);
  if (!variables) throw new Error('These variables belong to an earlier stop.');
  return variables();
}

export function findVariable(debuggee: Debuggee, reference: number, name: string): Variable {
  const variable = variablesOf(debuggee, reference).find((each) => each.name === name || each.key === name);
  if (!variable) throw new Error(`There is no variable "${name}" here.`);
  return variable;
}
