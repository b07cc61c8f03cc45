import type { Environment } from '../values';
import { MAX_LENGTH } from './parse';

export interface Completion {
  name: string;
  kind: 'variable' | 'function' | 'value' | 'field';
  detail?: string;
}

/** What can stand at the end of this beginning of an expression, and how many characters of it are typed already. */
export function complete(text: string, environment: Environment): { typed: number; completions: Completion[] } {
  const beginning = text.slice(-MAX_LENGTH);
  const prefix = /[\w$#?]*$/.exec(beginning)?.[0] ?? '';
  const owner = /(\w+)(?:\([^()]*\))?\.$/.exec(beginning.slice(0, beginning.length - prefix.length))?.[1];
  const all: readonly Completion[] = owner
    ? (environment.fields(owner) ?? []).map((name) => ({ name, kind: 'field' }))
    : environment.names();
  return {
    typed: prefix.length,
    completions: all.filter(({ name }) => name.toLowerCase().startsWith(prefix.toLowerCase())),
  };
}
