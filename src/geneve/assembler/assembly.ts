import type { Diagnostic } from './diagnostics';
import type { DialectName } from './dialects';
import type { Patch } from './passes/code';
import type { Context, Copy, Macro } from './passes/context';
import type { Statement } from './source/statement';
import type { SourceSymbol } from './sourceSymbol';

/** All that is known of one source and the files that it copies. It is complete as far as the errors allow. */
export interface Assembly extends Pick<Context, 'name' | 'entry' | 'saves'> {
  readonly file: string;
  readonly dialect: DialectName;
  readonly diagnostics: readonly Diagnostic[];
  /** Every line in the order in which it was read, up to END. */
  readonly statements: readonly Statement[];
  /** The length of their texts, with what macros cost. */
  readonly characters: number;
  readonly symbols: readonly SourceSymbol[];
  readonly macros: readonly Macro[];
  readonly copies: readonly Copy[];
  /** Its REFs. */
  readonly imports: readonly SourceSymbol[];
  /** Its DEFs. */
  readonly exports: Context['exports'];
  /** The bytes of all statements, one after another, before linking. See `bytesOf`. */
  readonly code: Uint8Array;
  /** In the order of the code. */
  readonly patches: readonly Patch[];
}

/** The bytes that a line gave. Relocatable addresses in them count from 0, and a REF is 0. */
export function bytesOf({ code }: Pick<Assembly, 'code'>, { keyword, offset, length }: Statement): Uint8Array {
  return code.subarray(offset, keyword?.gives === 'reserved' ? offset : offset + length);
}
