// The directives about a source as a whole, and the files that it takes in.
import { basename, dirname } from 'pathe';
import { causeOf } from '../diagnostics';
import { DIALECT_NAMES, type DialectName } from '../dialects';
import { evaluate } from '../expressions/expression';
import type { Context, Operation } from '../passes/context';
import { Fault } from '../passes/reports';
import { unquote } from '../source/scanning';
import { notFound } from '../source/sourceFiles';
import { placeOf, type Place, type Statement } from '../source/statement';
import { likelyName, suggesting } from '../spelling';

function quotedOperand(statement: Statement): { text: string; place: Place } {
  const place = placeOf(statement, statement.fields.operands[0]);
  const text = statement.textOf(place);
  if (/^['"]/.test(text)) return { text: unquote(statement.text, place.start).content, place };
  const edits = [{ title: 'Add quotes', text: `"${text}"`, start: place.start, end: place.end }];
  throw new Fault(place, { message: 'a name in quotes is wanted here', edits });
}

function readCopied<T>(context: Context, statement: Statement, binary: boolean, read: (path: string) => T) {
  const { text: name, place } = quotedOperand(statement);
  const { files, main, copies } = context;
  const file = files.find(name.trim(), statement.file, main);
  if (!file) {
    const inside = { start: place.start + 1, end: place.start + 1 + name.length };
    const neighbours = files.namesIn(dirname(statement.file));
    throw new Fault(place, () => suggesting(notFound(name), inside, likelyName(name, neighbours)));
  }
  try {
    const contents = read(file);
    copies.push({ place, file, binary });
    return { file, place, contents };
  } catch (error) {
    throw new Fault(place, `cannot read ${file}: ${causeOf(error, file)}`);
  }
}

function copy(context: Context, statement: Statement): undefined {
  const { files, input } = context;
  const { file, place, contents } = readCopied(context, statement, false, (path) => files.lines(path));
  // A conditional round the COPY may end a circle; if it does not, the limit on nesting does.
  const open = context.conditions.length === 0 ? input.openFiles : [];
  const first = open.findIndex((path) => files.realPath(path) === files.realPath(file));
  if (first >= 0) {
    const circle = [...open.slice(first), file].map((path) => basename(path));
    throw new Fault(place, `COPY goes round in a circle: ${circle.join(' → ')}`);
  }
  input.openFile(file, contents, statement);
}

/** Accepted, with whatever follows it, and without effect on the code. */
function passive(name: string, summary: string, dialects: readonly DialectName[] = DIALECT_NAMES): Operation {
  return { name, syntax: '', summary, dialects, least: 0, most: 0 };
}

const QUOTED = { syntax: '"file"', least: 1, most: 1 };

export const FILE_DIRECTIVES: readonly Operation[] = [
  { name: 'COPY', summary: 'Assembles another file here', dialects: DIALECT_NAMES, ...QUOTED, lay: copy },
  {
    name: 'BCOPY',
    summary: 'The bytes of a file',
    dialects: ['xas99'],
    ...QUOTED,
    gives: 'byte',
    lay(context, statement) {
      const { contents } = readCopied(context, statement, true, (path) => context.files.bytes(path));
      context.binaries.set(statement, contents);
      return contents.length;
    },
    emit: (context, statement) => context.code.bytes.set(context.binaries.get(statement) ?? [], statement.offset),
  },
  {
    name: 'IDT',
    syntax: "'name'",
    summary: 'Names the module in its object code',
    dialects: DIALECT_NAMES,
    least: 0,
    most: 1,
    emit(context, statement) {
      if (statement.fields.operands.length > 0) context.name ??= quotedOperand(statement).text;
    },
  },
  {
    name: 'END',
    syntax: '[entry]',
    summary: 'Ends the source. GeneveOS starts a program at >0400; if no code is there, a branch to the entry is',
    dialects: DIALECT_NAMES,
    least: 0,
    most: 1,
    lay: (context) => void context.input.close(),
    emit(context, statement) {
      const operand = statement.fields.operands.at(0);
      if (!operand) return;
      context.entry = { place: placeOf(statement, operand), address: evaluate(context, statement, operand, 'later') };
    },
  },
  passive('TITL', 'A title for a printed listing'),
  passive('PAGE', 'A new page in a printed listing'),
  passive('LIST', 'Takes up the listing again after UNL'),
  passive('UNL', 'Leaves the lines up to LIST out of the listing'),
  passive('OBJT', 'A comment for the object file; gives no code', ['genasm']),
  passive('LOAD', 'Asks for a library module; has no effect', ['ea', 'xas99']),
  ...['PSEG', 'PEND', 'CSEG', 'CEND', 'DSEG', 'DEND'].map((name) =>
    passive(name, 'Marks a segment for the linker of the TI-990; has no effect', ['ea', 'xas99']),
  ),
];
