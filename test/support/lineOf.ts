/** The number of the first line that has a text in it. */
export function lineOf(source: string, text: string): number {
  const index = source.split('\n').findIndex((line) => line.includes(text));
  if (index < 0) throw new Error(`No line has ${text}`);
  return index + 1;
}
