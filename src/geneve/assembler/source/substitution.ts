// How the arguments of a macro get into its body. In both dialects that is a matter of text.
import type { Span } from './fields';
import type { Substitute } from './input';
import type { Statement, Substitution } from './statement';

/** A span of the calling line, or text of its own. Undefined leaves the match as it is. */
type Replace = (match: RegExpExecArray) => Span | string | undefined;

function substituting(call: Statement, parameters: RegExp, replace: Replace): Substitute {
  return (template) => {
    const substitutions: Substitution[] = [];
    let text = '';
    let copied = 0;
    for (const match of template.matchAll(parameters)) {
      const replacement = replace(match);
      if (replacement === undefined) continue;
      text += template.slice(copied, match.index);
      copied = match.index + match[0].length;
      const start = text.length;
      const argument = typeof replacement === 'string' ? undefined : replacement;
      text += typeof replacement === 'string' ? replacement : call.textOf(replacement);
      substitutions.push({ start, end: text.length, parameter: { start: match.index, end: copied }, argument });
    }
    return { text: text + template.slice(copied), substitutions };
  };
}

/** `#1` and so on, outside quotes. */
export function xas99Substitution(call: Statement): Substitute {
  const { operands } = call.fields;
  return substituting(
    call,
    /'[^']*'|"[^"]*"|#(\d+)/g,
    ([, number]) => operands[Number(number) - 1] as Span | undefined,
  );
}

/** `!1` and its kin, also inside quotes, each with an optional `[start,length]`. Any other character after `!` stands for itself. */
export function genAsmSubstitution(
  call: Statement,
  serial: number,
  { clock = 0, macroString = '' }: { clock?: number; macroString?: string },
): Substitute {
  const { label, operands } = call.fields;
  const valueOf = (code: string): Span | string => {
    if (code === 'N') return String(serial).padStart(4, '0');
    if (code === 'S') return macroString;
    if (code !== 'D' && code !== 'T') return (code === '0' ? label : operands.at(Number(code) - 1)) ?? '';
    const [, year, month, day, time] = /(\d\d)-(\d\d)-(\d\d)T([\d:]+)/.exec(new Date(clock).toISOString()) ?? [];
    return code === 'D' ? `${month}-${day}-${year}` : time;
  };
  return substituting(call, /!(?:([\dNDTS])(?:\[(\d+),(\d+)\])?|.)/g, ([whole, code, first, length]) => {
    if (!code) return whole === '!-' ? '' : whole[1];
    const value = valueOf(code);
    if (!first) return value;
    const text = typeof value === 'string' ? value : call.textOf(value);
    return text.slice(Number(first), Number(first) + Number(length));
  });
}
