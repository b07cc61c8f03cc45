export const DIALECT_NAMES = ['ea', 'genasm', 'xas99'] as const;
export type DialectName = (typeof DIALECT_NAMES)[number];
export type DialectChoice = DialectName | 'auto';

/** The binary operators, by what they do to two words. */
export type Operator =
  | 'add'
  | 'subtract'
  | 'multiply'
  | 'divide'
  | 'divideUnsigned'
  | 'remainder'
  | 'remainderUnsigned'
  | 'and'
  | 'or'
  | 'xor'
  | 'shiftLeft'
  | 'shiftRight'
  | 'power';

/** How the dialects read the same text differently. Which directives each has stands with the directives. */
export interface Dialect {
  readonly name: DialectName;
  readonly title: string;
  readonly operators: ReadonlyMap<string, Operator>;
  readonly binaryPrefix: string | undefined;
  /** What stands before a macro's name where it is used. */
  readonly macroPrefix: string;
  readonly caseSensitive: boolean;
  /** How many blanks in a row may stand inside the operands. One more starts the comment. */
  readonly blanksInOperands: number;
}

function operators(table: Record<string, Operator>): ReadonlyMap<string, Operator> {
  return new Map(Object.entries({ '+': 'add', '-': 'subtract', '*': 'multiply', ...table }));
}

export const DIALECTS: Record<DialectName, Dialect> = {
  ea: {
    name: 'ea',
    title: 'Editor/Assembler',
    operators: operators({ '/': 'divide' }),
    binaryPrefix: undefined,
    macroPrefix: '',
    caseSensitive: false,
    blanksInOperands: 0,
  },
  genasm: {
    name: 'genasm',
    title: 'GenASM',
    operators: operators({ '/': 'divideUnsigned', '%': 'remainderUnsigned', '&': 'and', '|': 'or', '^': 'shiftLeft' }),
    binaryPrefix: '#',
    macroPrefix: '',
    caseSensitive: true,
    blanksInOperands: 0,
  },
  xas99: {
    name: 'xas99',
    title: 'xas99',
    operators: operators({
      '/': 'divide',
      '//': 'divideUnsigned',
      '%': 'remainder',
      '%%': 'remainderUnsigned',
      '&': 'and',
      '|': 'or',
      '^': 'xor',
      '<<': 'shiftLeft',
      '>>': 'shiftRight',
      '**': 'power',
    }),
    binaryPrefix: ':',
    macroPrefix: '.',
    caseSensitive: false,
    blanksInOperands: 1,
  },
};

/** xas99 with its option -r, where only `;` starts a comment. */
export const RELAXED_XAS99: Dialect = { ...DIALECTS.xas99, blanksInOperands: Infinity };

/** What the Editor/Assembler, and the object format that it gave the others, keeps of a name. */
export const SHORT_NAME = 6;
