import * as vscode from 'vscode';
import type { Sessions } from '../debugging/sessions';
import { showDisks } from './disks/disks';
import { JobThread } from './jobThread';
import { showProfiles } from './profile/profiles';
import { offerProjects } from './projects/projects';
import { showTests } from './testing/tests';

/** Disks, unit tests, profiles and new projects. */
export function showTools(context: vscode.ExtensionContext, sessions: Sessions): vscode.Disposable {
  const jobs = new JobThread(context);
  return vscode.Disposable.from(
    showDisks(context, jobs, sessions),
    showTests(context, jobs),
    showProfiles(context, sessions),
    offerProjects(context),
    jobs,
  );
}
