import { normalize } from 'pathe';
import { EditedSince, undoLastRun } from '../../undo/undoLastRun';

/** What was done, or else the files whose edits stand in the way, for the editor to ask about. */
export function undo(path: string, force: boolean): { done: string[] } | { edited: readonly string[] } {
  try {
    return { done: undoLastRun(normalize(path), { force }) };
  } catch (error) {
    if (error instanceof EditedSince) return { edited: error.files };
    throw error;
  }
}
