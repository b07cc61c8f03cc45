import { resolve } from 'node:path';
import * as vscode from 'vscode';
import { TEST_FILE } from '../../../geneve/target/testing/findTests';
import { DEBUG_TYPE } from '../../debugging/sessions';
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
  const choosing = vscode.debug.registerDebugConfigurationProvider(DEBUG_TYPE, {
    resolveDebugConfigurationWithSubstitutedVariables: (_, configuration) => withTest(configuration, tree),
  });
  return vscode.Disposable.from(tree, controller, choosing);
}

/** A file of tests is no program, so F5 in it takes the test at the cursor, or else the first. */
async function withTest(configuration: vscode.DebugConfiguration, tree: TestTree): Promise<vscode.DebugConfiguration> {
  const { program, test, cwd } = configuration as { program?: unknown; test?: unknown; cwd?: string };
  if (test !== undefined || typeof program !== 'string' || !TEST_FILE.test(program)) return configuration;
  const uri = vscode.Uri.file(resolve(cwd ?? '', program));
  const tests = [...((await tree.update(uri))?.children ?? [])].map(([, item]) => item);
  const editor = vscode.window.visibleTextEditors.find(({ document }) => document.uri.toString() === uri.toString());
  const cursor = editor?.selection.active.line ?? 0;
  const chosen = tests.findLast(({ range }) => range && range.start.line <= cursor) ?? tests.at(0);
  return { ...configuration, test: chosen?.id };
}
