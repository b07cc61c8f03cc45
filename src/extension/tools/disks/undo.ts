import { basename, dirname, normalize } from 'pathe';
import * as vscode from 'vscode';
import { messageOf } from '../../../common/messageOf';
import { withoutLinks } from '../../notifications';
import type { JobThread } from '../jobThread';

/** How `undoLastRun` says that it would overwrite an edit. */
const EDITED = /^(.*): changed since that run/s;
const MOST_SHOWN = 5;

/** `geneve disk undo` for an image or a folder, after asking. */
export async function undoLastRun(jobs: JobThread, path: string): Promise<void> {
  const detail = 'What it changed there is put back as it was. Each save in the editor counts as a run.';
  if (!(await confirm(`Undo the last run that changed ${basename(path)}?`, detail, 'Undo'))) return;
  const done = await jobs.do('undo', path, false).catch(async (error: unknown) => {
    const edited = EDITED.exec(messageOf(error))?.[1];
    if (edited === undefined) throw error;
    const question = 'Something else has changed these since. Keep a copy of them, and undo all the same?';
    return (await confirm(question, edited, 'Set Aside and Undo')) ? jobs.do('undo', path, true) : undefined;
  });
  if (!done) return;
  const more = done.length > MOST_SHOWN ? [`and ${done.length - MOST_SHOWN} more`] : [];
  const shown = done.slice(0, MOST_SHOWN).map((line) => line.replace(`${normalize(dirname(path))}/`, ''));
  const summary = [...shown, ...more].join('; ') || 'that run had left no changes';
  void vscode.window.showInformationMessage(withoutLinks(`Undone: ${summary}.`));
}

async function confirm(question: string, detail: string, action: string): Promise<boolean> {
  return (
    (await vscode.window.showWarningMessage(
      withoutLinks(question),
      { modal: true, detail: withoutLinks(detail) },
      action,
    )) === action
  );
}
