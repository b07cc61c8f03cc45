import type { Assembly } from '../../geneve/assembler/assembly';
import { DIALECTS, type Dialect } from '../../geneve/assembler/dialects';
import type { Statement } from '../../geneve/assembler/source/statement';
import { Flow, type ReadExternal } from './flow';
import { findHandedOn } from './handedOn';
import { Image, isAbsolute, tagged } from './image';
import { findOccurrences, type Occurrence } from './occurrences';

function once<T>(make: () => T): () => T {
  let made: T | undefined;
  return () => (made ??= make());
}

/** One main file as assembled, with the indexes that the features need. Each is built when it is first asked for. */
export class Analysis {
  readonly dialect: Dialect;
  readonly image = once(() => new Image(this.assembly));
  readonly flow = once(() => new Flow(this.assembly, this.image(), this.readExternal));
  readonly handedOn = once(() => findHandedOn(this.assembly, this.image(), this.flow().steps.values()));
  readonly occurrences: () => readonly Occurrence[] = once(() => findOccurrences(this.assembly));
  private readonly files: ReadonlySet<string>;
  private readonly lines = new Map<string, Statement[][]>();

  constructor(
    readonly assembly: Assembly,
    private readonly readExternal: ReadExternal,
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

  /** What stands at one of its DEFs, if that is a number which it does not change. */
  readExported(name: string, size: 1 | 2): number | undefined {
    const value = this.assembly.exports.get(name)?.value ?? this.assembly.exports.get(name.toUpperCase())?.value;
    const constant = value && this.flow().constantAt(tagged(value), size);
    return constant !== undefined && isAbsolute(constant) ? constant : undefined;
  }
}
