// TI's tagged object format, with GenASM's additions: single bytes, long names, and words that are loaded twice.
import { hex } from '../../hex';
import { stringOf } from '../../storage/bytes';
import { decodeTiFile } from '../../storage/files/fileContainers';
import { cutIntoRecords, recordsOf } from '../../storage/files/records';
import { isProgram } from '../../storage/files/tiFile';
import { decodeText } from '../../storage/text';
import { BuildError, wholeFile, type SourceRange } from '../diagnostics';
import { SHORT_NAME } from '../dialects';
import { LIMITS } from '../limits';
import type { Address, Module } from '../link/module';
import { COMPRESSED_TAG, MODULE_NAME_LENGTH, ObjectSpace, RECORD_LENGTH, TAGS } from './objectSpace';

const LAST_RECORD = ':'.charCodeAt(0);
/** With its flag G, GenASM names each source file and symbol: some words, a length byte and the name. */
const DEBUG_TAG_WORDS: Record<string, number> = { I: 1, G: 4, H: 4 };

/** The records, if the file is object code: as TIFILES or v9t9, as records end to end, or as lines of text. */
export function objectRecords(bytes: Uint8Array): string[] | undefined {
  const file = decodeTiFile(bytes);
  if (file && isProgram(file.header)) return undefined;
  const head = stringOf((file ? (recordsOf(file).at(0) ?? bytes) : bytes).subarray(0, RECORD_LENGTH));
  const compressed = head[0] === COMPRESSED_TAG && /^.{3}[ -~]{8}[1-9A-I]/s.test(head);
  if (!compressed && !/^0[\dA-F]{4}.{8}[1-9A-I]/.test(head)) return undefined;
  if (file) return recordsOf(file).map(stringOf);
  // The length byte of a long name may look like a line end, so it is the last record that tells.
  const whole = bytes.length % RECORD_LENGTH === 0 && bytes[bytes.length - RECORD_LENGTH] === LAST_RECORD;
  const endToEnd = compressed || whole || !/[\r\n]/.test(stringOf(bytes.subarray(0, RECORD_LENGTH + 1)));
  return endToEnd ? cutIntoRecords(bytes, RECORD_LENGTH).map(stringOf) : decodeText(bytes);
}

/** A file may hold several modules, one after another. Throws a BuildError, whose line is the number of the record. */
export function readObjectCode(file: string, records: readonly string[]): Module[] {
  const modules: Module[] = [];
  let reader: ModuleReader | undefined;
  records.forEach((record, index) => {
    if (!reader && record[0] !== '0' && record[0] !== COMPRESSED_TAG) return;
    if (modules.length === LIMITS.modules) {
      throw BuildError.at(wholeFile(file), `it holds more than the limit of ${LIMITS.modules} modules`);
    }
    reader ??= new ModuleReader(file, record[0] === COMPRESSED_TAG);
    if (record[0] !== ':') return reader.read(record.padEnd(RECORD_LENGTH), index + 1);
    modules.push(reader.module());
    reader = undefined;
  });
  if (reader) {
    throw reader.fault('the object code is cut short: its last record, which starts with a colon, is missing');
  }
  return modules;
}

class ModuleReader {
  private readonly spaces = [new ObjectSpace(false), new ObjectSpace(true)];
  private readonly definitions: Module['definitions'][number][] = [];
  private readonly references: (Module['references'][number] & { last: Address })[] = [];
  private entry: Module['entry'];
  private name = '';
  private size = 0;
  private space = this.spaces[1];
  private address = 0;

  private record = '';
  private line = 0;
  private at = 0;
  private tagAt = 0;

  constructor(
    private readonly file: string,
    private readonly compressed: boolean,
  ) {}

  read(record: string, line: number): void {
    Object.assign(this, { record, line, at: 0 });
    while (this.at < record.length) {
      this.tagAt = this.at;
      const tag = this.take(1);
      if (tag === 'F') return;
      this.readTag(tag);
    }
  }

  module(): Module {
    for (const reference of this.references) this.followChain(reference);
    const { file, name, size, definitions, references, entry } = this;
    const reserved = { start: { value: 0, relocatable: true }, length: size, patches: [] };
    const sections = [reserved, ...this.spaces.flatMap((space) => space.sections())];
    return { file, name, size, sections, definitions, references, entry, saves: [] };
  }

  fault(message: string): BuildError {
    return BuildError.at(this.range, message);
  }

  private get range(): SourceRange {
    return { file: this.file, line: this.line, column: this.tagAt + 1, endColumn: this.at + 1 };
  }

  private readTag(tag: string): void {
    const address = (pair: string): Address => ({ value: this.number(2), relocatable: tag === pair[1] });
    if (TAGS.word.includes(tag)) {
      const { value, relocatable } = address(TAGS.word);
      this.space.setWord(this.advance(2), value, relocatable ? {} : undefined);
    } else if (tag === 'D') {
      this.space.setByte(this.advance(1), this.number(1));
    } else if (TAGS.address.includes(tag)) {
      const { value, relocatable } = address(TAGS.address);
      this.space = this.spaces[Number(relocatable)];
      this.address = value;
    } else if (TAGS.definition.includes(tag)) {
      this.definitions.push({ address: address(TAGS.definition), name: this.symbolName(), range: this.range });
    } else if (TAGS.reference.includes(tag) || TAGS.optional.includes(tag)) {
      const optional = TAGS.optional.includes(tag);
      const last = address(optional ? TAGS.optional : TAGS.reference);
      this.references.push({ last, name: this.symbolName(), optional, range: this.range });
    } else if (TAGS.entry.includes(tag)) {
      this.entry = { address: address(TAGS.entry), range: this.range };
    } else if (tag === '0' || tag === COMPRESSED_TAG) {
      this.size = this.number(2);
      this.name = this.take(MODULE_NAME_LENGTH).trim();
    } else if (tag in DEBUG_TAG_WORDS) {
      for (let word = 0; word < DEBUG_TAG_WORDS[tag]; word++) this.number(2);
      this.take(this.take(1).charCodeAt(0));
    } else if (tag === '7' || tag === '8') {
      const sum = [...this.record.slice(0, this.at)].reduce(
        (total, each) => total + each.charCodeAt(0),
        this.number(2),
      );
      if (tag === '7' && !this.compressed && sum & 0xffff) throw this.fault('the checksum of this record is wrong');
    } else {
      throw this.fault(`${hex(tag.charCodeAt(0), 2)} is no tag of object code`);
    }
  }

  private advance(length: number): number {
    if (this.address + length > 0x10000) throw this.fault('this loads past >FFFF');
    this.address += length;
    return this.address - length;
  }

  private take(length: number): string {
    if (this.at + length > this.record.length) throw this.fault('the record ends in the middle of a tag');
    return this.record.slice(this.at, (this.at += length));
  }

  private number(bytes: number): number {
    if (this.compressed) return [...this.take(bytes)].reduce((value, byte) => (value << 8) | byte.charCodeAt(0), 0);
    const digits = this.take(2 * bytes);
    if (!/^[\dA-F]+$/i.test(digits)) throw this.fault(`${digits} is not a hexadecimal number`);
    return parseInt(digits, 16);
  }

  private symbolName(): string {
    const first = this.record.charCodeAt(this.at);
    return first < 0x20 ? this.take(1 + first).slice(1) : this.take(SHORT_NAME).trimEnd();
  }

  /** Each use of a REF holds the address of the one before; an absolute 0 ends the chain. */
  private followChain({ name, last, range }: (typeof this.references)[number]): void {
    for (let use = last; use.relocatable || use.value !== 0;) {
      const space = this.spaces[Number(use.relocatable)];
      const [word, patch] = [space.word(use.value), space.patches.get(use.value)];
      if (word === undefined || patch?.external !== undefined) {
        throw BuildError.at(range, `the chain of uses of ${name} is broken at ${hex(use.value)}`);
      }
      space.setWord(use.value, 0, { external: name });
      use = { value: word, relocatable: patch !== undefined };
    }
  }
}
