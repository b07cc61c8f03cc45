// The assembler counts lines and columns from 1, the protocol from 0. Both count UTF-16 code units.
import { Range, type Location } from 'vscode-languageserver';
import type { SourceRange } from '../geneve/assembler/diagnostics';
import type { Span } from '../geneve/assembler/source/fields';
import type { EditorFiles } from './workspace/editorFiles';

export function toRange({ line, column, endColumn }: SourceRange): Range {
  return Range.create(line - 1, column - 1, line - 1, endColumn - 1);
}

export function toLocation(files: EditorFiles, range: SourceRange): Location {
  return { uri: files.uriOf(range.file), range: toRange(range) };
}

/** `line` counts from 0. */
export function spanRange(line: number, { start, end }: Span): Range {
  return Range.create(line, start, line, end);
}
