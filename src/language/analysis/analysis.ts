import type { Assembly } from '../../geneve/assembler/assembly';
import { DIALECTS, type Dialect } from '../../geneve/assembler/dialects';
import type { Statement } from '../../geneve/assembler/source/statement';
import { Flow, type ExternalWord } from './flow';
import { findHandedOn } from './handedOn';
import { Image, tagged } from './image';
import { findOccurrences, type Occurrence } from './occurrences';

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** One main file as assembled, with the indexes that the features need. Each is built when it is first asked for. */
export class Analysis {
  readonly dialect: Dialect;
  readonly image = once(() => new Image(this.assembly));
  readonly flow = once(() => new Flow(this.assembly, this.image(), this.externalWord));
  readonly handedOn = once(() => findHandedOn(this.assembly, this.image(), this.flow().steps.values()));
  readonly occurrences: () => readonly Occurrence[] = once(() => findOccurrences(this.assembly));
  private readonly files: ReadonlySet<string>;
  private readonly lines = new Map<string, Statement[][]>();

  constructor(
    readonly assembly: Assembly,
    private readonly externalWord: ExternalWord,
  ) {
    this.dialect = DIALECTS[assembly.dialect];
    this.files = new Set([assembly.file, ...assembly.copies.map(({ file }) => file)]);
  }

  reads(path: string): boolean {
    return this.files.has(path);
  }

  /** Each time that the assembler met a line, in order. Lines count from 1. */
  statementsAt(file: string, line: number): readonly Statement[] {
    let lines = this.lines.get(file);
    if (!lines) {
      this.lines.set(file, (lines = []));
      for (const each of this.assembly.statements) if (each.file === file) (lines[each.line] ??= []).push(each);
    }
    return lines.at(line) ?? [];
  }

  /** The word that is assembled at one of its DEFs. */
  exportedWord(name: string): number | undefined {
    const value = this.assembly.exports.get(name)?.value ?? this.assembly.exports.get(name.toUpperCase())?.value;
    return value && this.image().word(tagged(value));
  }
}
