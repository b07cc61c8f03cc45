import { ERROR_NAMES, OPERATIONS, type Operation } from '../../calls/pab';

/** An error that the user wants a device call to return. */
export interface Failure {
  operation: Operation;
  /** Which call of that operation, from 1; undefined for every one. */
  ordinal: number | undefined;
  /** For the PAB's error byte. */
  error: number;
}

const RULE = /^(?:device\.)?(\w+)(?::([1-9]\d*))?=(?:([1-7])|>([\da-f]{2}))$/i;

/** Reads `WRITE:3=4`, or with the error byte, `WRITE:3=>80`. Throws if it is neither. */
export function parseFailure(text: string): Failure {
  const match = RULE.exec(text.trim());
  if (!match) {
    const errors = `errors are 1 to ${ERROR_NAMES.length - 1}`;
    throw new Error(`"${text}" should look like WRITE:3=4, for "the third WRITE returns error 4"; ${errors}`);
  }
  const [, name, ordinal, number, byte] = match;
  const operation = OPERATIONS.find((candidate) => candidate === name.toUpperCase());
  if (!operation) throw new Error(`"${name}" is no device operation; they are ${OPERATIONS.join(', ')}`);
  return {
    operation,
    ordinal: ordinal ? Number(ordinal) : undefined,
    error: number ? Number(number) << 5 : parseInt(byte, 16),
  };
}
