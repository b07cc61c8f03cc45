import { basename } from 'pathe';
import type { Diagnostic, Fix } from '../diagnostics';
import { LIMITS } from '../limits';
import type { Span } from '../source/fields';
import { rangeOf, type Place, type Statement } from '../source/statement';
import { EXPLAINED_REPORTS } from '../spelling';

/** A fix, in the statement that a report is about. */
export interface Edit extends Span {
  title: string;
  text: string;
}

interface Wording {
  message: string;
  edits?: Edit[];
}

/** A function is called once the whole source is known, and only for the dialect that was chosen. */
type Message = string | Wording | (() => Wording);

/** Thrown to give up on one operand or line. It is no Error, since a stack trace would cost more than the line. */
export class Fault {
  constructor(
    readonly place: Place,
    readonly message: Message,
  ) {}
}

/** Thrown to give up on the whole source, at one of the limits. */
export class Refusal {
  constructor(
    readonly place: Place,
    readonly message: string,
  ) {}
}

/** Makes a dialect that only warns of a slip lose to one that reports it, when nothing else tells them apart. */
const FORGIVEN_COST = 1 + 1 / 1024;

/** What one dialect has to say about a source, and how badly the source fits it. */
export class Reports {
  /** Lines that another dialect may read as different code. */
  readonly disputed = new Map<Statement, Place>();
  private readonly reports: { place: Place; severity: Diagnostic['severity']; message: Message; brief?: string }[] = [];
  private readonly mentioned = new Set<string>();
  private errors = 0;
  private warnings = 0;
  private lastFaulty: Statement | undefined;
  private strain = 0;
  private comparable = false;

  /** `named` is true if the user asked for this dialect, and so wants to hear of departures from it. */
  constructor(readonly named: boolean) {}

  /**
   * About the number of lines that the dialect's own assembler would refuse. Slips that every dialect would report count
   * only once something tells the dialects apart, so that a plain source with a typing error is not read three times.
   */
  get cost(): number {
    return this.comparable ? this.errors + this.strain : 0;
  }

  /** The source has something that the dialects may take differently. */
  noteDifference(): void {
    this.comparable = true;
  }

  /** `brief` stands in for a message that takes a search to word. */
  error(place: Place, message: Message, brief?: string): void {
    if (place.statement !== this.lastFaulty && !isPlain(place.statement)) this.noteDifference();
    this.lastFaulty = place.statement;
    if (++this.errors > LIMITS.errors) throw new Refusal(place, `stopped after the limit of ${LIMITS.errors} errors`);
    this.reports.push({ place, severity: 'error', message, brief });
  }

  warn(place: Place, message: Message, brief?: string): void {
    if (++this.warnings <= LIMITS.errors) this.reports.push({ place, severity: 'warning', message, brief });
  }

  /** Likely a slip, though this dialect goes on. */
  forgive(place: Place, message: Message): void {
    this.noteDifference();
    this.strain += FORGIVEN_COST;
    this.warn(place, message);
  }

  /** Foreign to this dialect, but plain in its meaning. Each kind is mentioned once, and only if the dialect was named. */
  tolerate(place: Place, message: string): void {
    this.noteDifference();
    this.strain++;
    if (!this.named || this.mentioned.has(message)) return;
    this.mentioned.add(message);
    this.warn(place, message);
  }

  dispute(place: Place): void {
    this.noteDifference();
    this.disputed.set(place.statement, place);
  }

  /** Reports a Fault that `action` throws, and gives undefined then. */
  attempt<T>(action: () => T): T | undefined {
    const { mark } = this;
    try {
      return action();
    } catch (fault) {
      return this.recover(fault, mark);
    }
  }

  /** With `recover`, does what `attempt` does without making a closure, for what runs on every line. */
  get mark(): number {
    return this.reports.length;
  }

  /** Reports a Fault in place of the errors since `mark`, which may only be its effects. Throws anything else again. */
  recover(fault: unknown, mark: number): undefined {
    if (!(fault instanceof Fault)) throw fault;
    const since = this.reports.splice(mark);
    const warnings = since.filter(({ severity }) => severity === 'warning');
    this.reports.push(...warnings);
    this.errors -= since.length - warnings.length;

    this.error(fault.place, fault.message);
  }

  refuse({ place, message }: Refusal): void {
    this.errors++;
    this.reports.push({ place, severity: 'error', message });
  }

  /** In source order. */
  diagnostics(): Diagnostic[] {
    const sorted = this.reports.toSorted(
      (a, b) => a.place.statement.index - b.place.statement.index || a.place.start - b.place.start,
    );
    const distinct = new Map<string, Diagnostic>();
    sorted.forEach(({ place, severity, message, brief }, position) => {
      const chosen = position >= EXPLAINED_REPORTS && brief ? brief : message;
      const wording = typeof chosen === 'function' ? chosen() : chosen;
      const diagnostic = diagnosticOf(place, severity, typeof wording === 'string' ? { message: wording } : wording);
      distinct.set(`${diagnostic.file}:${diagnostic.line}:${diagnostic.column}:${diagnostic.message}`, diagnostic);
    });
    return [...distinct.values()];
  }
}

/** Whether all dialects read the line alike. */
function isPlain({ text, fields, keyword }: Statement): boolean {
  const code = text.slice(0, fields.comment);
  const goesOn = fields.comment !== undefined && /[,+*-]\s*$/.test(code);
  const hasBlank = /\s\S/.test(code.slice(fields.operands.at(0)?.start ?? code.length));
  return keyword?.gives !== 'text' && !goesOn && !hasBlank && !/[^A-Z\d\s$_,@*+()>'-]|\*\*|>>/.test(code);
}

function diagnosticOf(place: Place, severity: Diagnostic['severity'], { message, edits = [] }: Wording): Diagnostic {
  const { file, line, column, endColumn } = rangeOf(place);
  const use = place.statement.expansion.at(-1);
  const elsewhere = use && (use.file !== file || use.line !== line);
  const context = elsewhere ? ` (in macro ${use.macro}, used at ${basename(use.file)}:${use.line})` : '';
  const fixes = edits.flatMap(({ title, text, start, end }): Fix[] => {
    const { exact, ...range } = rangeOf({ statement: place.statement, start, end });
    return exact ? [{ title, text, ...range }] : [];
  });
  return { file, line, column, endColumn, severity, message: message + context, ...(fixes.length > 0 && { fixes }) };
}
