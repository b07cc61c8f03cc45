import { MarkupKind, type InlayHint, type Range } from 'vscode-languageserver';
import { certain } from '../analysis/flow';
import type { SourceView } from '../analysis/sourceView';
import { callSiteAt, nameOfCall, type CallSite } from '../analysis/systemCalls';

/** Names the call of each XOP, and the calls that each use of a macro makes. At the end of the line, it shifts no column. */
export function inlayHints({ analysis, path, lines }: SourceView, { start, end }: Range): InlayHint[] {
  const byLine = new Map<number, { sites: CallSite[]; isMacroUse: boolean }>();
  for (const statement of analysis.assembly.statements) {
    if (statement.keyword?.instruction?.mnemonic !== 'XOP') continue;
    const shown = [statement, ...statement.expansion].filter(
      ({ file, line }) => file === path && line - 1 >= start.line && line - 1 <= end.line,
    );
    const site = shown.length > 0 && callSiteAt(analysis, statement);
    if (!site) continue;
    for (const location of shown) {
      const entry = byLine.get(location.line - 1) ?? { sites: [], isMacroUse: location !== statement };
      entry.sites.push(site);
      byLine.set(location.line - 1, entry);
    }
  }
  return [...byLine].map(([line, { sites, isMacroUse }]) => ({
    position: { line, character: lines[line].length },
    label: isMacroUse ? [...new Set(sites.map(nameOfCall))].join(', ') : nameOfAny(sites),
    tooltip: { kind: MarkupKind.Markdown, value: summaryOf(sites) },
    paddingLeft: true,
  }));
}

/** An XOP in a macro's body may make another call in each use. */
function nameOfAny([first, ...others]: readonly CallSite[]): string {
  if (others.some(({ library }) => library !== first.library)) return 'calls that differ with each use';
  const sites = [first, ...others];
  return nameOfCall({
    library: first.library,
    calls: [...new Set(sites.flatMap(({ calls }) => calls))],
    mayBeOther: sites.some(({ mayBeOther }) => mayBeOther),
    opcode: certain([...new Set(sites.map(({ opcode }) => opcode))]),
  });
}

function summaryOf(sites: readonly CallSite[]): string {
  const summaries = sites.flatMap(({ library, calls }) =>
    calls.length > 0 ? calls.map(({ name, call }) => `**${name}** — ${call.summary}`) : library.summary,
  );
  return [...new Set(summaries)].join('\n\n');
}
