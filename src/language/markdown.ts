// Whatever comes from a source or a file's name goes through `plain`, `code` or `codeBlock`, so that it stays text.

/** The escapes also keep a bare address from becoming a link, and `$(name)` from becoming an icon. */
export function plain(text: string): string {
  return text.replace(/[!-/:-@[-`{-~]/g, '\\$&').replace(/\s+/g, ' ');
}

/** More backticks than any run of them in the text. */
function fence(text: string, least: number): string {
  return '`'.repeat(Math.max(least, ...(text.match(/`+/g) ?? []).map((run) => run.length + 1)));
}

export function code(text: string): string {
  const padding = text.includes('`') ? ' ' : '';
  return fence(text, 1) + padding + text.replace(/[\r\n]/g, ' ') + padding + fence(text, 1);
}

export function codeBlock(lines: readonly string[]): string {
  const text = lines.join('\n');
  return `${fence(text, 3)}geneve-asm\n${text}\n${fence(text, 3)}`;
}

/** The first row is the heading. Cells are Markdown; a source's text in one must be `plain`, since `|` ends a code span there. */
export function table([heading, ...rows]: readonly (readonly string[])[]): string {
  const line = (cells: readonly string[]) => `| ${cells.map((cell) => `${cell}&ensp;`).join(' | ')} |`;
  return [line(heading), `|${':--|'.repeat(heading.length)}`, ...rows.map(line)].join('\n');
}

export function paragraphs(...parts: (string | false | undefined)[]): string {
  return parts.filter(Boolean).join('\n\n');
}
