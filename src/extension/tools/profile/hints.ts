import * as vscode from 'vscode';
import { withCommas } from '../../../common/withCommas';
import { byFile, type LineCost } from '../../../geneve/target/profile/lineCosts';
import type { ProfileLines } from '../../../host/profile/cpuProfile';
import { startOf } from '../../sources/lines';

/** A line with this share of all cycles is marked in the scroll bar too. */
const HOT = 0.05;
const PERCENT_WIDTH = '100.0%'.length;
/** Ordinary blanks would collapse. */
const BLANK = '\u00a0';

/** A profile's cycles in a column before each line. Those of a file go when it is edited, since its lines move. */
export class ProfileHints implements vscode.Disposable {
  private readonly column = vscode.window.createTextEditorDecorationType({
    before: {
      color: new vscode.ThemeColor('descriptionForeground'),
      backgroundColor: new vscode.ThemeColor('editorInlayHint.background'),
      height: '100%',
      margin: '0 1ch 0 0',
    },
  });
  private readonly hot = vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor('geneve.hotLine'),
    overviewRulerColor: new vscode.ThemeColor('editorOverviewRuler.warningForeground'),
    overviewRulerLane: vscode.OverviewRulerLane.Right,
  });
  private readonly listeners = vscode.Disposable.from(
    vscode.window.onDidChangeVisibleTextEditors(() => this.draw()),
    vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && this.files.delete(document.uri.toString())) this.draw();
    }),
  );
  /** By URI. */
  private files = new Map<string, LineCost[]>();
  private total = 0;

  show({ cycles, lines }: ProfileLines): void {
    this.total = cycles;
    this.files = new Map([...byFile(lines)].map(([file, own]) => [vscode.Uri.file(file).toString(), own]));
    this.draw();
  }

  hide(): void {
    this.files.clear();
    this.draw();
  }

  dispose(): void {
    for (const part of [this.column, this.hot, this.listeners]) part.dispose();
  }

  private draw(): void {
    void vscode.commands.executeCommand('setContext', 'geneve.hasProfileHints', this.files.size > 0);
    for (const editor of vscode.window.visibleTextEditors) {
      const { document } = editor;
      const costs = this.files.get(document.uri.toString()) ?? [];
      const hot = costs.filter((cost) => this.shareOf(cost) >= HOT);
      editor.setDecorations(this.column, costs.length > 0 ? this.columnFor(costs, document) : []);
      editor.setDecorations(this.hot, hot.map(startOf));
    }
  }

  /** Every line gets one, so that the text stays aligned. */
  private columnFor(costs: readonly LineCost[], { lineCount }: vscode.TextDocument): vscode.DecorationOptions[] {
    const byLine = new Map(costs.map((cost) => [cost.line - 1, cost]));
    const width = withCommas(costs.reduce((most, { cycles, called }) => Math.max(most, cycles + called), 0)).length;
    return Array.from({ length: lineCount }, (_, line) => {
      const cost = byLine.get(line);
      const [cycles, percent] = cost ? [withCommas(cost.cycles + cost.called), this.percentOf(cost)] : ['', ''];
      const contentText = `${cycles.padStart(width, BLANK)}${BLANK}${percent.padStart(PERCENT_WIDTH, BLANK)}${BLANK}`;
      return {
        range: new vscode.Range(line, 0, line, 0),
        hoverMessage: cost && describe(cost),
        renderOptions: { before: { contentText } },
      };
    });
  }

  private shareOf({ cycles, called }: LineCost): number {
    return (cycles + called) / this.total;
  }

  private percentOf(cost: LineCost): string {
    const percent = (100 * this.shareOf(cost)).toFixed(1);
    return percent === '0.0' ? '' : `${percent}%`;
  }
}

function describe({ runs, cycles, called }: LineCost): string {
  const each = runs > 1 ? `, ${Number((cycles / runs).toFixed(1))} each` : '';
  const own = `Ran ${runs === 1 ? 'once' : `${withCommas(runs)} times`}: ${withCommas(cycles)} cycles${each}.`;
  return called > 0 ? `${own} What it called took ${withCommas(called)} more.` : own;
}
