const TERM = String.raw`(?:>[\dA-Fa-f]+|[\p{L}\d_$#?]+)`;
const OPERAND = new RegExp(String.raw`@${TERM}(?:[+-]${TERM})*(?:\([Rr]\d+\))?|\*[Rr]\d+|${TERM}`, 'gu');

/** What a hover should evaluate at a column: a whole operand such as `@TABLE+2(R1)`, or a register within one. */
export function operandAt(line: string, column: number): { start: number; end: number } | undefined {
  const covering = (pattern: RegExp) =>
    [...line.matchAll(pattern)].find(({ 0: text, index }) => column >= index && column < index + text.length);
  const match = covering(/(?<=\()[Rr]\d+(?=\))/g) ?? covering(OPERAND);
  return match && { start: match.index, end: match.index + match[0].length };
}
