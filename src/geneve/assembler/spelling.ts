import { distance } from 'fastest-levenshtein';
import type { Span } from './source/fields';

/** Looking for a similar name goes through all names, so it is done for the first few reports only. */
export const EXPLAINED_REPORTS = 100;
/** Comparing takes the square of the length. */
const LONGEST_NAME = 64;

/** The name that was likely meant: one in another case, or else within a slip or two of the fingers. */
export function likelyName(wrong: string, names: Iterable<string>): string | undefined {
  if (wrong.length > LONGEST_NAME) return undefined;
  const upper = wrong.toUpperCase();
  const letters = (text: string) => [...text].sort().join('');
  let best: string | undefined;
  let least = wrong.length > 5 ? 2.5 : 1.5;
  for (const name of names) {
    if (name === wrong || Math.abs(name.length - wrong.length) >= least) continue;
    const other = name.toUpperCase();
    let apart = distance(upper, other);
    if (apart === 2 && letters(upper) === letters(other)) apart = 0.5;
    if (apart < least && apart < wrong.length) [best, least] = [name, apart];
  }
  return best;
}

/** A report's wording, with the suggestion and its fix if there is one. */
export function suggesting(message: string, { start, end }: Span, meant: string | undefined) {
  if (meant === undefined) return { message, edits: [] };
  return {
    message: `${message}; did you mean ${meant}?`,
    edits: [{ title: `Change to ${meant}`, text: meant, start, end }],
  };
}
