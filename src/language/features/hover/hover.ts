import { MarkupKind, type Hover, type Position, type Range } from 'vscode-languageserver';
import { operationPlace } from '../../../geneve/assembler/source/statement';
import { operandWords, touches } from '../../analysis/parseLine';
import type { SourceView } from '../../analysis/sourceView';
import { callSiteAt } from '../../analysis/systemCalls';
import { code } from '../../markdown';
import { spanRange, toRange } from '../../positions';
import type { Workspace } from '../../workspace/workspace';
import { describeCallSite } from './callHover';
import { describeKeyword } from './keywordHover';
import { describeName } from './nameHover';
import { describePabLine, describePabNamed } from './pabHover';
import { describeNumber, describeRegister } from './valueHover';

/** An XOP's call or a PAB leads, since a hover shows only its first dozen lines. What is under the cursor follows. */
export function hover(workspace: Workspace, view: SourceView, position: Position): Hover | undefined {
  const { line, character } = position;
  const written = view.written(line);
  if (character >= (written.fields.comment ?? written.text.length + 1)) return undefined;

  const { analysis } = view;
  const assembled = view.assembled(line);
  const isOnOperation = written.fields.mnemonic && touches(operationPlace(written), character);
  const sites = isOnOperation ? assembled.flatMap((statement) => callSiteAt(analysis, statement) ?? []) : [];
  const [call, ...otherCalls] = new Set(sites.map((site) => describeCallSite(analysis, site)));
  const subject = describeSubject(workspace, view, position);
  const named = view.occurrencesAt(position).at(0)?.named;
  const operand = written.fields.operands.findIndex((each) => touches(each, character));
  const pab =
    (assembled.length === 1 && describePabLine(analysis, assembled[0], operand)) || describePabNamed(analysis, named);

  const parts = [otherCalls.length === 0 && call, pab, subject?.text].filter(Boolean);
  if (parts.length === 0) return undefined;
  return { contents: { kind: MarkupKind.Markdown, value: parts.join('\n\n---\n\n') }, range: subject?.range };
}

function describeSubject(
  workspace: Workspace,
  view: SourceView,
  position: Position,
): { text: string | undefined; range: Range } | undefined {
  const { line, character } = position;
  const occurrences = view.occurrencesAt(position);
  if (occurrences.length > 0) {
    return { text: describeName(workspace, view.analysis, occurrences), range: toRange(occurrences[0]) };
  }

  const written = view.written(line);
  const assembled = view.assembled(line);
  const { mnemonic } = written.fields;
  const keyword = assembled.at(0)?.keyword ?? written.keyword;
  if (keyword && touches(mnemonic, character)) {
    const text = describeKeyword(
      keyword,
      assembled.length === 1 ? { analysis: view.analysis, statement: assembled[0] } : undefined,
    );
    return { text, range: spanRange(line, mnemonic) };
  }

  const copy = view.analysis.assembly.copies.find(
    ({ place }) => place.statement === written && touches(place, character),
  );
  if (copy) return { text: code(copy.file), range: spanRange(line, copy.place) };

  const word = operandWords(written, view.analysis.dialect).find((each) => touches(each, character));
  if (!word) return undefined;
  const text = written.textOf(word);
  return { text: describeRegister(text) ?? describeNumber(text, view.analysis.dialect), range: spanRange(line, word) };
}
