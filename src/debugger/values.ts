export type Scalar = number | string;

export interface MemoryRange {
  space: string;
  start: number;
  length: number;
}

/** What a data breakpoint can watch. */
export type Place = MemoryPlace | RegisterPlace;

interface Named {
  /** An expression that gives this same place at any moment, such as `@>F002` for R1. */
  expression: string;
  /** What the user calls it. */
  label: string;
}

export interface MemoryPlace extends Named, MemoryRange {
  /** Says what differs between two contents. A place that has it is met by a change, not by every write. */
  describeChange?(before: Uint8Array, after: Uint8Array): string | undefined;
}

/** Some bits of a register inside the CPU. It is met by a change; reads cannot be seen. */
export interface RegisterPlace extends Named {
  register: string;
  mask: number;
}

export function isInMemory(place: Place): place is MemoryPlace {
  return 'space' in place;
}

/** The result of an expression, or the right-hand side of a row in a view. */
export interface Value {
  /** What operators work on; undefined for a mere group of members. */
  readonly scalar?: Scalar;
  /** The value first, then any meaning. */
  readonly text: string;
  /** The name has this scalar at every moment and in every frame, as most symbols do. */
  readonly isConstant?: boolean;
  /** The scalar is the 1 or 0 of a comparison or a logical operator. */
  readonly isTruth?: boolean;
  readonly place?: Place;
  readonly memoryReference?: string;
  members?(): readonly Variable[];
  /** Checks the new value, throwing if it does not fit, and returns the action that stores it. */
  assignment?(scalar: Scalar): () => void;
}

export interface Variable {
  name: string;
  value: Value;
  /** The name after a dot in expressions, if the label in `name` is another. */
  key?: string;
  expression?: string;
  /** Since the last stop. */
  changed?: boolean;
}

export interface Scope {
  name: string;
  hint?: 'registers' | 'arguments';
  variables(): readonly Variable[];
}

/** What a machine gives to expressions. Each method throws an Error for the user if it cannot answer. */
export interface Environment {
  lookUp(name: string): Value | undefined;
  call(name: string, parameters: readonly number[]): Value;
  /** `@ADDR` and `*R1`. */
  word(address: number): Value;
  number(value: number): Value;
  /** A place's expression with the program's label for its address, if there is one: `@TOTAL` for `@>0416`. */
  withLabel(expression: string): string;
  /** Everything that can start an expression, for completion. */
  names(): readonly { name: string; kind: 'variable' | 'function' | 'value'; detail?: string }[];
  /** The members that `name.` can have, known even when it has no value yet. */
  fields(name: string): readonly string[] | undefined;
}

/** The name is good, but has no value at this point of the run. A condition that uses it does not hold. */
export class NotYetError extends Error {}
