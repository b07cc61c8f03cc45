import * as vscode from 'vscode';
import { LANGUAGES } from '../sources/languages';
import { operandAt } from './operandAt';

/** Left to itself, VS Code would cut `@TABLE+2` at the plus and show the wrong word. */
export function provideHoverExpressions(): vscode.Disposable {
  return vscode.languages.registerEvaluatableExpressionProvider(LANGUAGES, {
    provideEvaluatableExpression(document, { line, character }) {
      const found = operandAt(document.lineAt(line).text, character);
      return found && new vscode.EvaluatableExpression(new vscode.Range(line, found.start, line, found.end));
    },
  });
}
