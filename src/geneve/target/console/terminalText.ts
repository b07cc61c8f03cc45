import { CODE_PAGE_437 } from '../../os/video/text/font';

const ESCAPE = '\x1b';
/** After `ESC =` and `ESC C` come two bytes of parameters. */
const WITH_PARAMETERS = ['=', 'C'];

/**
 * Turns what a program gives WriteTTY into plain text for a console: lines end in a line feed, the upper half of the
 * font becomes Unicode, and no control code or escape sequence gets through to the user's terminal.
 */
export class TerminalText {
  private afterEscape = false;
  private parametersLeft = 0;
  private lineBegun = false;
  /** A CR that no LF has followed yet. Text after it would overwrite the line, so here it starts a new one. */
  private returned = false;

  convert(bytes: string): string {
    let text = '';
    for (const byte of bytes) text += this.next(byte);
    return text;
  }

  private next(byte: string): string {
    if (this.parametersLeft > 0) {
      this.parametersLeft--;
    } else if (this.afterEscape) {
      this.afterEscape = false;
      if (WITH_PARAMETERS.includes(byte)) this.parametersLeft = 2;
    } else if (byte === ESCAPE) {
      this.afterEscape = true;
    } else if (byte === '\r') {
      this.returned = this.lineBegun;
    } else if (byte === '\n') {
      this.lineBegun = this.returned = false;
      return '\n';
    } else if (byte >= ' ' || byte === '\t') {
      const lineBreak = this.returned ? '\n' : '';
      [this.lineBegun, this.returned] = [true, false];
      return lineBreak + (byte <= '~' ? byte : CODE_PAGE_437[byte.charCodeAt(0)]);
    }
    return '';
  }
}
