import { basename } from 'pathe';
import type { MacroCall } from '../debugInfo';
import { LIMITS } from '../limits';
import { Refusal } from '../passes/reports';
import { operationPlace, Statement, type Substitution } from './statement';

/** Puts a macro's arguments into one line of its body. */
export type Substitute = (text: string) => { text: string; substitutions: Substitution[] };

/** A file, a macro or a repetition that is being read. */
interface Frame {
  /** For messages. */
  name: string;
  file?: string;
  /** The line that opened it. */
  opener?: Statement;
  length: number;
  position: number;
  statement(position: number, index: number): Statement;
}

/** A class, since optimized code that holds a closure is thrown away with it, after each source. */
class FileFrame implements Frame {
  readonly name: string;
  readonly length: number;
  position = 0;
  private readonly expansion: readonly MacroCall[];

  constructor(
    readonly file: string,
    private readonly lines: readonly string[],
    readonly opener?: Statement,
  ) {
    this.name = basename(file);
    this.length = lines.length;
    this.expansion = opener?.expansion ?? [];
  }

  statement(position: number, index: number): Statement {
    return new Statement(index, this.file, position + 1, this.lines[position], this.expansion);
  }
}

const isExpansion = ({ file }: Frame) => !file;

/** Gives the lines of a source in the order in which they are assembled, within the limits. */
export class Input {
  readonly statements: Statement[] = [];
  characters = 0;
  private readonly frames: Frame[] = [];

  next(): Statement | undefined {
    let frame = this.frames.at(-1);
    while (frame && frame.position >= frame.length) {
      this.frames.pop();
      frame = this.frames.at(-1);
    }
    if (!frame) return undefined;

    const statement = frame.statement(frame.position++, this.statements.length);
    if (this.statements.length >= LIMITS.lines) throw this.tooMuch(`${LIMITS.lines} lines`, frame, statement);
    if (statement.text.length > LIMITS.lineLength) {
      const message = `a line of ${frame.name} is longer than the limit of ${LIMITS.lineLength} characters`;
      throw new Refusal({ statement, start: 0, end: 1 }, message);
    }
    // A line from a macro also costs its template, and a note of each call that led to it.
    this.characters +=
      statement.text.length + (statement.origin?.template.text.length ?? 0) + statement.expansion.length;
    if (this.characters > LIMITS.characters) throw this.tooMuch(`${LIMITS.characters} characters`, frame, statement);
    this.statements[statement.index] = statement;
    return statement;
  }

  /** The files being read, outermost first. */
  get openFiles(): string[] {
    return this.frames.flatMap(({ file }) => file ?? []);
  }

  openFile(file: string, lines: readonly string[], opener?: Statement): void {
    this.open(new FileFrame(file, lines, opener));
  }

  openMacro(macro: string, body: readonly Statement[], call: Statement, substitute: Substitute): void {
    const use: MacroCall = { file: call.file, line: call.line, macro };
    const expansion = [use, ...call.expansion];
    const statement = (at: number, index: number) => {
      const template = body[at];
      const { text, substitutions } = substitute(template.text);
      const origin = { template, call, substitutions };
      return new Statement(index, template.file, template.line, text.trimEnd(), expansion, origin);
    };
    this.open({ name: `macro ${macro}`, opener: call, length: body.length, position: 0, statement });
  }

  openRepetition(body: readonly Statement[], count: number, opener: Statement): void {
    const statement = (at: number, index: number) => {
      const { file, line, text, expansion, origin } = body[at % body.length];
      return new Statement(index, file, line, text, expansion, origin);
    };
    this.open({ name: '.rept', opener, length: body.length * count, position: 0, statement });
  }

  /** END stops the whole source, also from a copied file. */
  close(): void {
    this.frames.length = 0;
  }

  private tooMuch(limit: string, frame: Frame, statement: Statement): Refusal {
    const { name, opener = statement } = this.frames.find(isExpansion) ?? frame;
    return new Refusal(operationPlace(opener), `${name} takes the source over the limit of ${limit}`);
  }

  private open(frame: Frame): void {
    if (frame.opener && this.frames.length >= LIMITS.nesting) {
      const message = `${frame.name} does not end: it is nested deeper than the limit of ${LIMITS.nesting}`;
      const firstUse = this.frames.find(({ name }) => name === frame.name)?.opener;
      throw new Refusal(operationPlace(firstUse ?? frame.opener), message);
    }
    this.frames.push(frame);
  }
}
