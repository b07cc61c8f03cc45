import { basename, dirname, normalize } from 'pathe';
import * as vscode from 'vscode';
import { withoutLinks } from '../../notifications';
import type { JobThread } from '../jobThread';

const MOST_SHOWN = 5;

/** `geneve disk undo` for an image or a folder, after asking. */
export async function undoLastRun(jobs: JobThread, path: string): Promise<void> {
  const detail = 'What it changed there is put back as it was. Each save in the editor counts as a run.';
  if (!(await confirm(`Undo the last run that changed ${basename(path)}?`, detail, 'Undo'))) return;
  let outcome = await jobs.do('undo', path, false);
  if ('edited' in outcome) {
    const question = 'Something else has changed these since. Keep a copy of them, and undo all the same?';
    if (await confirm(question, outcome.edited.join(', '), 'Set Aside and Undo')) {
      outcome = await jobs.do('undo', path, true);
    }
  }
  if ('done' in outcome) showDone(outcome.done, path);
}

function showDone(done: readonly string[], path: string): void {
  const more = done.length > MOST_SHOWN ? [`and ${done.length - MOST_SHOWN} more`] : [];
  const shown = done.slice(0, MOST_SHOWN).map((line) => line.replace(`${normalize(dirname(path))}/`, ''));
  const summary = [...shown, ...more].join('; ') || 'that run had left no changes';
  void vscode.window.showInformationMessage(withoutLinks(`Undone: ${summary}.`));
}

async function confirm(question: string, detail: string, action: string): Promise<boolean> {
  const options = { modal: true, detail: withoutLinks(detail) };
  return (await vscode.window.showWarningMessage(withoutLinks(question), options, action)) === action;
}
