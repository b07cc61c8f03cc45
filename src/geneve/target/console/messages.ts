import type { Line, Reporter } from '../../../debugger/target';
import { printable } from '../../storage/bytes';
import { TerminalText } from './terminalText';

/** A program gone astray could otherwise warn of every address in memory. */
const MAX_WARNINGS = 200;

/** All that a run says to the user. */
export class Messages {
  /** Set while a stretch is run again only to get somewhere. */
  silent = false;
  private readonly screen = new TerminalText();
  private readonly ports = new TerminalText();
  private readonly warned = new Set<string>();
  private readonly topics = new Set<string>();

  constructor(private readonly reporter: Reporter) {}

  /** What WriteTTY was given, a character for each byte. */
  print(bytes: string): void {
    this.show(this.screen, bytes);
  }

  /** What was sent to a serial or parallel port that is not mounted on a file. */
  printFromPort(bytes: string): void {
    this.show(this.ports, bytes);
  }

  /** Once for each topic at each place. */
  warn(text: string, at?: Line, topic = text): void {
    const key = `${at?.file}:${at?.line}:${topic}`;
    if (this.silent || this.warned.has(key) || this.warned.size > MAX_WARNINGS) return;
    this.warned.add(key);
    this.topics.add(topic);
    if (this.warned.size > MAX_WARNINGS) this.reporter.warn('There are more warnings, which are not shown.');
    else this.reporter.warn(printable(text), at);
  }

  hasWarnedOf(topic: string): boolean {
    return this.topics.has(topic);
  }

  /** Why the run has ended, in one or more lines. */
  fail(text: string): void {
    if (!this.silent) this.reporter.warn(text.split('\n').map(printable).join('\n'));
  }

  private show(terminal: TerminalText, bytes: string): void {
    const text = this.silent ? '' : terminal.convert(bytes);
    if (text) this.reporter.print(text);
  }
}
