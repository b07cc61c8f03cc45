// The first pass reads a line's fields, defines its label and gives it an address and a size.
import { DIALECTS } from '../dialects';
import { isActive } from '../directives/conditionals';
import { callMacro, findMacro, record } from '../directives/macros';
import { findKeyword, keywordOf, KEYWORDS } from '../keywords';
import { splitOperands, type Doubt } from '../source/splitLine';
import { addressOf, operationPlace, placeOf, type Place, type Statement } from '../source/statement';
import { UNKNOWN, type Value } from '../value';
import type { Context, Operation } from './context';
import { defineLabel, labelOf } from './labels';
import { Fault } from './reports';
import { explainUnknown, notIndented } from './unknownMnemonic';

const ADDRESS_SPACE = 0x10000;

/** Returns the operation if the second pass has work to do on the line. */
export function layOut(context: Context, statement: Statement): Operation | undefined {
  const { counter, dialect, reports } = context;
  const { mnemonic } = statement.fields;
  statement.region = counter.region;
  statement.loadAddress = counter.loadAddress;
  const exact = keywordOf(statement, dialect.name);
  const own = exact ?? (mnemonic && findKeyword(statement.textOf(mnemonic), dialect.name));
  if (context.recording || !isActive(context)) return passOver(context, statement, own);
  if (!mnemonic) return layBareLine(context, statement);

  // GenASM's own mnemonics win over macros, but it knows them in upper case only.
  const macro = exact || (own && !dialect.caseSensitive) ? undefined : findMacro(context, statement.textOf(mnemonic));
  if (macro) {
    const label = dialect.name === 'genasm' ? undefined : takeLabel(context, statement);
    if (label) placeLabel(context, label);
    callMacro(context, macro, statement);
    return undefined;
  }

  const operation = own ?? otherOperation(context, placeOf(statement, mnemonic));
  // The directives of xas99 that start with a dot are gone before a waiting label looks for its line.
  const label = statement.text[mnemonic.start] === '.' ? labelOf(statement) : takeLabel(context, statement);
  if (!operation) return label && placeLabel(context, label, UNKNOWN);
  if (own && !exact) reports.tolerate(placeOf(statement, mnemonic), `${dialect.title} wants mnemonics in upper case`);
  return layOperation(context, statement, operation, label) ? operation : undefined;
}

/** Reports what is still open when the lines have run out. */
export function finishLayout(context: Context): void {
  const { conditions, recording, reports, waitingLabel, dialect } = context;
  if (waitingLabel) placeLabel(context, waitingLabel);
  const missing = (opener: Statement, block: Operation['block']) => {
    const closer = KEYWORDS.find((keyword) => keyword.block === block && keyword.dialects.includes(dialect.name));
    reports.error(operationPlace(opener), `no ${closer?.name} closes this`);
  };
  if (recording) missing(recording.opener, recording.opener.keyword?.block === 'repeat' ? 'endRepeat' : 'endMacro');
  for (const { opener } of conditions) missing(opener, 'endIf');
}

/** A line that is stored or skipped counts only for the nesting of blocks. */
function passOver(context: Context, statement: Statement, operation: Operation | undefined): undefined {
  statement.keyword = operation;
  if (operation) splitOperands(statement, operation, context.dialect);
  if (context.recording) return void record(context, statement, operation);
  const block = operation?.block;
  if (block === 'if' || block === 'else' || block === 'endIf') {
    context.reports.attempt(() => operation?.lay?.(context, statement, undefined));
  }
  if (!isActive(context)) statement.state = 'skipped';
}

function layBareLine(context: Context, statement: Statement): undefined {
  const { dialect, reports, counter } = context;
  const { text, fields } = statement;
  if (fields.comment !== undefined) {
    const place = { statement, start: fields.comment, end: text.length };
    if (text[place.start] === ';') noteSemicolon(context, place);
    else if (place.start > 0) reports.tolerate(place, `${dialect.title} wants the * of a comment line in column 1`);
  }
  if (!fields.label) return;
  const label = takeLabel(context, statement);
  if (!label) return;
  const keyword = findKeyword(statement.textOf(fields.label));
  if (keyword?.aligned && keyword.most === 0) reports.warn(label, notIndented(statement.textOf(label)));
  const joinsNextLine = label.end < fields.label.end;
  if (joinsNextLine && counter.loadAddress & 1) reports.dispute(label);
  if (joinsNextLine && dialect.name === 'xas99') context.waitingLabel = label;
  else placeLabel(context, label);
}

function noteSemicolon({ dialect, reports }: Context, place: Place): void {
  if (dialect.name === 'ea') reports.tolerate(place, 'Editor/Assembler has no ; comments');
}

/** The line's own label, or else one that waits from a line above. */
function takeLabel(context: Context, statement: Statement): Place | undefined {
  const { waitingLabel } = context;
  const own = labelOf(statement);
  context.waitingLabel = undefined;
  if (own && waitingLabel) placeLabel(context, waitingLabel);
  return own ?? waitingLabel;
}

function placeLabel(context: Context, label: Place, address: Value = addressOf(context.counter)): undefined {
  const { mark } = context.reports;
  try {
    defineLabel(context, label, address);
  } catch (fault) {
    context.reports.recover(fault, mark);
  }
}

/** What DXOP made, or another dialect's directive if it can be used here. Otherwise reports the mnemonic. */
function otherOperation(context: Context, place: Place): Operation | undefined {
  const { dialect, reports, extendedOperations } = context;
  const upper = place.statement.textOf(place).toUpperCase();
  if (extendedOperations.has(upper)) return extendedOperations.get(upper);
  const operation = findKeyword(upper);
  if (!operation) {
    reports.error(
      place,
      () => explainUnknown(context, place),
      `${place.statement.textOf(place)} is no instruction, directive or macro`,
    );
    return undefined;
  }
  const message = `${upper} belongs to ${DIALECTS[operation.dialects[0]].title}, not to ${dialect.title}`;
  if (reports.named || operation.block) {
    reports.noteDifference();
    reports.error(place, message);
    return undefined;
  }
  reports.tolerate(place, message);
  return operation;
}

function layOperation(context: Context, statement: Statement, operation: Operation, label: Place | undefined): boolean {
  const { counter, reports } = context;
  statement.keyword = operation;
  const doubt = splitOperands(statement, operation, context.dialect);
  if (doubt) reportDoubt(context, statement, doubt);

  if (operation.aligned && counter.loadAddress & 1) {
    context.boundaries.push({ index: statement.index, address: addressOf(counter).value });
    statement.padded = true;
    statement.loadAddress = ++counter.loadAddress;
  }
  if (label && !operation.label) placeLabel(context, label);
  if (label && operation.label === 'loaded') {
    placeLabel(context, label, { value: counter.loadAddress, relocatable: counter.region.relocatable });
  }

  const { mark } = reports;
  let laid = true;
  try {
    checkOperandCount(context, statement, operation);
    advance(context, statement, operation.lay?.(context, statement, label) ?? 0);
  } catch (fault) {
    reports.recover(fault, mark);
    laid = false;
    if (operation.block === 'if') context.conditions.push({ opener: statement, holds: undefined, hadElse: false });
  }
  if (label && operation.label === 'after') placeLabel(context, label);
  return laid;
}

function advance(context: Context, statement: Statement, length: number): void {
  const { counter, reports } = context;
  if (length === 0) return;
  statement.length = length;
  context.code.allot(statement);
  counter.loadAddress += length;
  if (counter.loadAddress > ADDRESS_SPACE) {
    if (!counter.region.dummy) {
      reports.error(operationPlace(statement), 'this goes past >FFFF, the end of the address space');
    }
    counter.loadAddress %= ADDRESS_SPACE;
  }
}

function reportDoubt({ dialect, reports }: Context, statement: Statement, doubt: Doubt): void {
  const place = placeOf(statement, doubt);
  switch (doubt.kind) {
    case 'disputed':
      return reports.dispute(place);
    case 'blankAfterComma':
      return reports.tolerate(place, `${dialect.title} ends the operands at this blank`);
    case 'closeComment':
      return reports.tolerate(place, 'xas99 wants two blanks or a ; before a comment');
    case 'starComment': {
      const edits = [{ title: 'Start the comment with ;', text: ' ;', start: doubt.start, end: doubt.end + 1 }];
      return reports.forgive(place, { message: 'this is taken for a comment, though xas99 would multiply', edits });
    }
  }
}

function checkOperandCount({ dialect, reports }: Context, statement: Statement, operation: Operation): void {
  const { name, syntax, least, most } = operation;
  const { operands } = statement.fields;
  if (operands.length < least) throw new Fault(operationPlace(statement), `an operand is missing: ${name} ${syntax}`);
  if (operands.length <= most) return;
  const surplus = { statement, start: operands[most - 1].end, end: operands[operands.length - 1].end };
  const edits = [{ title: 'Remove it', text: '', start: surplus.start, end: surplus.end }];
  const wording = { message: `this is more than ${name} takes: ${name} ${syntax}`, edits };
  if (!operation.instruction) reports.warn(surplus, wording);
  else if (dialect.name === 'genasm') reports.forgive(surplus, wording);
  else reports.error(surplus, wording);
  statement.fields = { ...statement.fields, operands: operands.slice(0, most) };
}
