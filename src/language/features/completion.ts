import { dirname, join } from 'pathe';
import {
  CompletionItemKind,
  MarkupKind,
  SymbolKind,
  TextEdit,
  type CompletionItem,
  type Position,
} from 'vscode-languageserver';
import { findKeyword, KEYWORDS } from '../../geneve/assembler/keywords';
import { nameEnd } from '../../geneve/assembler/source/names';
import type { Keyword, Statement } from '../../geneve/assembler/source/statement';
import type { SourceSymbol } from '../../geneve/assembler/sourceSymbol';
import { CALLS } from '../../geneve/calls/callTable';
import { DEVICE_LIBRARY } from '../../geneve/calls/libraries/device';
import { TASK_LIBRARY } from '../../geneve/calls/libraries/task';
import { hex } from '../../geneve/hex';
import { isGeneral, type OperandKind } from '../../geneve/isa/formats';
import { parseLine } from '../analysis/parseLine';
import type { SourceView } from '../analysis/sourceView';
import { spanRange } from '../positions';
import { isIgnoredName, unlessUnreadable } from '../workspace/findSources';
import type { Workspace } from '../workspace/workspace';
import { describeCall } from './hover/callHover';
import { describeKeyword } from './hover/keywordHover';
import { detailOf, kindOfLabel } from './outline';

export const COMPLETION_TRIGGERS = ['@', '.', '"', '/', '\\'];
/** Stands for what is about to be typed, so that an empty field is found too. */
const CURSOR = 'x';

const markdown = (value: string) => ({ kind: MarkupKind.Markdown, value });

export function completion(workspace: Workspace, view: SourceView, { line, character }: Position): CompletionItem[] {
  const typed = (view.lines.at(line) ?? '').slice(0, character).padEnd(character);
  const statement = parseLine(view.path, line + 1, typed + CURSOR, view.analysis.dialect);
  const { mnemonic, operands, comment } = statement.fields;
  const replacing = (start: number, items: CompletionItem[]) =>
    items.map(({ insertText, ...item }) => ({
      ...item,
      textEdit: TextEdit.replace(spanRange(line, { start, end: character }), insertText ?? item.label),
    }));

  if (comment !== undefined) return [];
  if (!mnemonic) return replacing(0, missingLabels(view, line));
  const operand = operands.at(-1);
  if (!operand) return replacing(mnemonic.start, mnemonics(workspace, view, typed.slice(mnemonic.start)));

  const text = typed.slice(operand.start);
  if (statement.keyword?.name.endsWith('COPY') && /^['"][^'"]*$/.test(text)) {
    const nameStart = Math.max(0, text.lastIndexOf('/'), text.lastIndexOf('\\')) + 1;
    return replacing(operand.start + nameStart, fileNames(workspace, view, text.slice(1, nameStart)));
  }
  let start = character;
  while (start > operand.start && nameEnd(typed, start - 1, start) === start) start--;
  const isInText = /['"]/.test(text.replace(/'[^']*'|"[^"]*"/g, '')) || statement.keyword?.form === 'delimited';
  const isNumber = /^\d/.test(typed.slice(start)) || /(?<!>)>$/.test(typed.slice(0, start));
  if (isInText || isNumber) return [];
  return replacing(start, operandItems(workspace, view, statement, typed.slice(operand.start, start)));
}

/** In column 1: the names that are used but not yet defined. */
function missingLabels({ analysis }: SourceView, line: number): CompletionItem[] {
  return analysis.assembly.symbols
    .filter((symbol) => !symbol.isKnown && symbol.references.some(({ statement }) => statement.line !== line + 1))
    .map(({ name }) => ({ label: name, kind: CompletionItemKind.Reference, detail: 'used, but not yet defined' }));
}

/** Follows the case of the file's other mnemonics. GenASM knows upper case only. */
function caseOf({ analysis, path }: SourceView, typed = ''): (name: string) => string {
  const written = analysis.assembly.statements.filter(({ file, keyword }) => file === path && keyword);
  const isLower = (text: string) => /[a-z]/.test(text);
  const lower = written.filter((each) => each.fields.mnemonic && isLower(each.textOf(each.fields.mnemonic)));
  const wantsLower = written.length > 1 ? 2 * lower.length > written.length : isLower(typed);
  return (name) => (wantsLower && !analysis.dialect.caseSensitive ? name.toLowerCase() : name);
}

function mnemonics(workspace: Workspace, view: SourceView, typed: string): CompletionItem[] {
  const { dialect, macros, file } = view.analysis.assembly;
  const inCase = caseOf(view, typed);
  const isOwn = (keyword: Keyword) => keyword.dialects.includes(dialect);
  // Until a dialect is named, a first MAC or .defm may still decide it.
  const isOpen = workspace.settingsOf(file).dialect === 'auto';
  const keywords = KEYWORDS.filter((keyword) => isOwn(keyword) || (isOpen && !findKeyword(keyword.name, dialect)));
  const macroNames = new Set(macros.map(({ name }) => view.analysis.dialect.macroPrefix + name));
  return [
    ...keywords.map((keyword) => ({
      label: inCase(keyword.name),
      labelDetails: { detail: keyword.syntax && ` ${keyword.syntax}`, description: keyword.summary },
      kind: keyword.instruction ? CompletionItemKind.Operator : CompletionItemKind.Keyword,
      documentation: markdown(describeKeyword(keyword)),
      sortText: `${isOwn(keyword) ? 0 : 1}${keyword.name}`,
    })),
    ...[...macroNames].map((label) => ({
      label,
      kind: CompletionItemKind.Method,
      detail: 'macro',
      sortText: `0${label}`,
    })),
  ];
}

/** `before` is the part of the operand that stands before the name being typed. */
function operandItems(workspace: Workspace, view: SourceView, statement: Statement, before: string): CompletionItem[] {
  const { keyword, fields } = statement;
  if (keyword?.name === 'REF' || keyword?.name === 'SREF') return exportedNames(workspace, view);
  const kind = keyword?.instruction?.operands.at(fields.operands.length - 1);
  const symbols = view.analysis.assembly.symbols.filter(({ isKnown }) => isKnown);
  const distinct = [...new Map(symbols.map((symbol) => [symbol.name, symbol])).values()];

  if (wantsRegister(kind, before)) {
    const inCase = caseOf(view);
    const registers = Array.from({ length: 16 }, (_, n) => ({
      label: inCase(`R${n}`),
      kind: CompletionItemKind.Field,
      sortText: `0${hex(n)}`,
    }));
    const mayBeAddress = kind !== undefined && isGeneral(kind) && before === '';
    const named = distinct.flatMap((symbol) => {
      const item = symbolItem(symbol);
      if (mayBeRegister(symbol)) return item;
      return mayBeAddress ? { ...item, insertText: `@${symbol.name}` } : [];
    });
    return [...registers, ...named];
  }
  const setsOpcode = keyword?.name === 'LI' && before === '' && /^R?0$/i.test(statement.textOf(fields.operands[0]));
  return [...distinct.map(symbolItem), ...(setsOpcode && kind === 'immediate' ? opcodes() : [])];
}

function wantsRegister(kind: OperandKind | undefined, before: string): boolean {
  if (kind === 'register' || kind === 'destinationRegister') return true;
  return kind !== undefined && isGeneral(kind) && /^\*?$|^@.*[^-+*/(]\($/.test(before);
}

function mayBeRegister({ definitions }: SourceSymbol): boolean {
  return definitions.some(({ kind, value }) => kind !== 'label' && !value.relocatable && value.value <= 15);
}

function symbolItem(symbol: SourceSymbol): CompletionItem {
  const statement = symbol.first?.place.statement;
  const kinds: Partial<Record<SymbolKind, CompletionItemKind>> = {
    [SymbolKind.Function]: CompletionItemKind.Function,
    [SymbolKind.Constant]: CompletionItemKind.Constant,
  };
  return {
    label: symbol.name,
    labelDetails: { description: statement ? detailOf(symbol) : 'REF' },
    kind: statement
      ? (kinds[kindOfLabel(statement.keyword)] ?? CompletionItemKind.Variable)
      : CompletionItemKind.Reference,
    detail: statement?.text.replace(/\s+/g, ' '),
    sortText: `1${symbol.name}`,
  };
}

/** A call's name stands for its opcode. */
function opcodes(): CompletionItem[] {
  return CALLS.filter(({ library }) => library !== DEVICE_LIBRARY && library !== TASK_LIBRARY).map((entry) => ({
    label: entry.name,
    labelDetails: { description: hex(entry.call.opcode, 2) },
    insertText: hex(entry.call.opcode, 2),
    kind: CompletionItemKind.EnumMember,
    documentation: markdown(describeCall(entry)),
    sortText: `2${entry.name}`,
  }));
}

function exportedNames(workspace: Workspace, { analysis }: SourceView): CompletionItem[] {
  const others = workspace.summaries().filter(({ path }) => !analysis.reads(path));
  const names = new Set(others.flatMap(({ exports }) => [...exports]));
  return [...names].map((label) => ({ label, kind: CompletionItemKind.Reference }));
}

function fileNames(workspace: Workspace, { path, analysis }: SourceView, subfolder: string): CompletionItem[] {
  const { files } = workspace;
  const main = analysis.assembly.file;
  const tops = new Set([dirname(path), dirname(main), ...workspace.settingsOf(main).includeFolders]);
  const items = new Map<string, CompletionItem>();
  for (const folder of [...tops].map((top) => join(top, subfolder))) {
    for (const name of unlessUnreadable(() => files.list(folder)) ?? []) {
      if (isIgnoredName(name) || join(folder, name) === path) continue;
      const isFolder = unlessUnreadable(() => files.stat(join(folder, name)))?.kind === 'folder';
      items.set(name, { label: name, kind: isFolder ? CompletionItemKind.Folder : CompletionItemKind.File });
    }
  }
  return [...items.values()];
}
