// Where blanks, words and quotes end.

export const SEMICOLON = 0x3b;
export const isBlank = (code: number) => code <= 0x20 || code === 0xa0;

const endsWord = (code: number) => isBlank(code) || code === SEMICOLON;

export function skipBlanks(text: string, from: number, limit = text.length): number {
  let at = from;
  while (at < limit && isBlank(text.charCodeAt(at))) at++;
  return at;
}

export function wordEnd(text: string, from: number): number {
  let at = from;
  while (at < text.length && !endsWord(text.charCodeAt(at))) at++;
  return at;
}

/** The offset after the closing quote, or the end of the line. A doubled quote stands for itself. */
export function quotedEnd(text: string, start: number): number {
  const quote = text[start];
  for (let at = text.indexOf(quote, start + 1); at >= 0; at = text.indexOf(quote, at + 2)) {
    if (text[at + 1] !== quote) return at + 1;
  }
  return text.length;
}

/** What stands between the quotes that start at `start`. */
export function unquote(text: string, start: number): { content: string; closed: boolean; end: number } {
  const quote = text[start];
  const end = quotedEnd(text, start);
  let quotes = 0;
  while (end - quotes - 1 > start && text[end - quotes - 1] === quote) quotes++;
  const closed = quotes % 2 === 1;
  return { content: text.slice(start + 1, closed ? end - 1 : end).replaceAll(quote + quote, quote), closed, end };
}
