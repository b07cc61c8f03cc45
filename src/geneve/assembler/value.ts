/** What an expression or a name stands for. */
export interface Value {
  /** 0 to >FFFF. */
  readonly value: number;
  /** The linker adds the module's address. */
  readonly relocatable: boolean;
  /** The linker puts in the value of this REF. */
  readonly external?: string;
  /** An error has been reported, so nothing more need be said about it. */
  readonly unknown?: boolean;
}

export const UNKNOWN: Value = { value: 0, relocatable: false, unknown: true };
export const absolute = (value: number): Value => ({ value: value & 0xffff, relocatable: false });
