import * as vscode from 'vscode';
import { JobThread } from '../jobThread';
import { LineCoverage } from './results';
import { TestRun } from './testRun';
import { TestTree } from './testTree';

/** Assembly unit tests in the Testing view. */
export function showTests(context: vscode.ExtensionContext, jobs: JobThread): vscode.Disposable {
  const controller = vscode.tests.createTestController('geneve', 'Geneve Assembly');
  const tree = new TestTree(controller, jobs);
  const start = (request: vscode.TestRunRequest) =>
    new TestRun(request, controller.createTestRun(request), tree, new JobThread(context)).go(controller.items);

  const { Run, Debug, Coverage } = vscode.TestRunProfileKind;
  controller.createRunProfile('Run', Run, start, true);
  controller.createRunProfile('Debug', Debug, start, true);
  controller.createRunProfile('Coverage', Coverage, start, true).loadDetailedCoverage = (_, file) =>
    Promise.resolve(file instanceof LineCoverage ? file.details : []);
  return vscode.Disposable.from(tree, controller);
}
