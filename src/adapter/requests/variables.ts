import type { DebugProtocol } from '@vscode/debugprotocol';
import { complete } from '../../debugger/expressions/completions';
import { evaluate, scalarOf } from '../../debugger/expressions/evaluate';
import { parseExpression } from '../../debugger/expressions/parse';
import type { Environment, Value, Variable } from '../../debugger/values';
import type { Debuggee } from '../debuggee';
import { environmentOf, findVariable, variablesOf } from './lookUp';

/** `R1 = 5` in the console. */
const ASSIGNMENT = /^([^=!<"']*[^=!<>"'])=([^=].*)$/;

/** An editor offers the shown text for editing, and the user may leave its meaning in place: `>0005 (4)`. */
const SHOWN_NUMBER = /^\s*(>[\da-f]+|\d+)\s+\(.*\)\s*$/i;

function valueOf(text: string, environment: Environment): Value {
  return evaluate(parseExpression(text), environment);
}

export function variableRequests(debuggee: Debuggee) {
  function describe(value: Value) {
    const { members, memoryReference } = value;
    return { variablesReference: members ? debuggee.variables.create(members.bind(value)) : 0, memoryReference };
  }

  function describeVariable({ name, value, expression, changed }: Variable): DebugProtocol.Variable {
    const attributes = [...(value.assignment ? [] : ['readOnly']), ...(changed ? ['changed'] : [])];
    return { name, value: value.text, evaluateName: expression, presentationHint: { attributes }, ...describe(value) };
  }

  /** Stores the value of an expression, and returns what is there afterwards. */
  function assign(find: () => Value, name: string, text: string, environment: Environment): Value {
    const place = find();
    if (!place.assignment) throw new Error(`${name.trim()} cannot be changed.`);
    const scalar = scalarOf(valueOf(SHOWN_NUMBER.exec(text)?.[1] ?? text, environment));
    debuggee.edit(place.assignment(scalar), ['all']);
    return find();
  }

  function assignExpression(expression: string, text: string, frameId: number | undefined): Value {
    const environment = environmentOf(debuggee, frameId);
    return assign(() => valueOf(expression, environment), expression, text, environment);
  }

  return {
    scopes({ frameId }: DebugProtocol.ScopesArguments): DebugProtocol.ScopesResponse['body'] {
      const { target } = debuggee;
      const frame = debuggee.frames.get(frameId) ?? target.frames(target.thread)[0];
      return {
        scopes: frame.scopes().map((scope) => ({
          name: scope.name,
          presentationHint: scope.hint,
          variablesReference: debuggee.variables.create(() => scope.variables()),
          expensive: false,
        })),
      };
    },

    variables({ variablesReference, start = 0, count }: DebugProtocol.VariablesArguments) {
      const variables = variablesOf(debuggee, variablesReference).slice(start, count ? start + count : undefined);
      return { variables: variables.map(describeVariable) };
    },

    evaluate({
      expression,
      frameId,
      context,
    }: DebugProtocol.EvaluateArguments): DebugProtocol.EvaluateResponse['body'] {
      const assignment = context === 'repl' ? ASSIGNMENT.exec(expression) : null;
      const value = assignment
        ? assignExpression(assignment[1], assignment[2], frameId)
        : valueOf(expression, environmentOf(debuggee, frameId));
      return { result: value.text, ...describe(value) };
    },

    setVariable({ variablesReference, name, value: text }: DebugProtocol.SetVariableArguments) {
      const find = () => findVariable(debuggee, variablesReference, name).value;
      const value = assign(find, name, text, debuggee.target.environment());
      return { value: value.text, ...describe(value) };
    },

    setExpression({ expression, value: text, frameId }: DebugProtocol.SetExpressionArguments) {
      const value = assignExpression(expression, text, frameId);
      return { value: value.text, ...describe(value) };
    },

    completions({
      text,
      column,
      frameId,
    }: DebugProtocol.CompletionsArguments): DebugProtocol.CompletionsResponse['body'] {
      const beginning = text.slice(0, column - debuggee.client.firstColumn);
      const { typed, completions } = complete(beginning, environmentOf(debuggee, frameId));
      return {
        targets: completions.map(({ name, kind, detail }) => ({ label: name, type: kind, detail, length: typed })),
      };
    },
  };
}
