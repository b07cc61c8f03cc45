import {
  CodeActionKind,
  DiagnosticSeverity,
  TextEdit,
  type CodeAction,
  type Diagnostic,
  type Range,
} from 'vscode-languageserver';
import type { Diagnostic as SourceDiagnostic } from '../../geneve/assembler/diagnostics';
import type { Analysis } from '../analysis/analysis';
import { pabWarnings } from '../analysis/pabWarnings';
import type { SourceView } from '../analysis/sourceView';
import { toRange } from '../positions';
import type { Workspace } from '../workspace/workspace';

const found = new WeakMap<Analysis, readonly SourceDiagnostic[]>();

function diagnosticsOf(analysis: Analysis): readonly SourceDiagnostic[] {
  const diagnostics = found.get(analysis) ?? [...analysis.assembly.diagnostics, ...pabWarnings(analysis)];
  found.set(analysis, diagnostics);
  return diagnostics;
}

function toDiagnostic(diagnostic: SourceDiagnostic): Diagnostic {
  const severity = diagnostic.severity === 'error' ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  return { range: toRange(diagnostic), severity, source: 'geneve', message: diagnostic.message };
}

/** By path: for each open document, and for the other files of its program that have any. */
export function workspaceDiagnostics(workspace: Workspace): Map<string, Diagnostic[]> {
  const programs = new Map(workspace.files.openPaths.map((path) => [path, workspace.viewOf(path)?.analysis]));
  const byPath = new Map<string, Diagnostic[]>([...programs.keys()].map((path) => [path, []]));
  for (const analysis of new Set(programs.values())) {
    for (const diagnostic of analysis ? diagnosticsOf(analysis) : []) {
      // A file that several programs copy shows the problems of one, so that none stands there twice.
      const { file } = diagnostic;
      if (!programs.has(file)) programs.set(file, analysis);
      if (programs.get(file) !== analysis) continue;
      const list = byPath.get(file) ?? [];
      list.push(toDiagnostic(diagnostic));
      byPath.set(file, list);
    }
  }
  return byPath;
}

/** The suggested fixes of the lines that a range touches. */
export function quickFixes({ files }: Workspace, view: SourceView, { start, end }: Range): CodeAction[] {
  return diagnosticsOf(view.analysis)
    .filter(({ file, line }) => file === view.path && line - 1 >= start.line && line - 1 <= end.line)
    .flatMap((diagnostic) =>
      (diagnostic.fixes ?? []).map((fix, _, all) => ({
        title: fix.title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(diagnostic)],
        isPreferred: all.length === 1,
        edit: { changes: { [files.uriOf(fix.file)]: [TextEdit.replace(toRange(fix), fix.text)] } },
      })),
    );
}
