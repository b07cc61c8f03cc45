import * as vscode from 'vscode';
import { messageOf } from '../../../common/messageOf';
import type { TestResult } from '../../../geneve/target/testing/runTest';
import { launch } from '../../debugging/launchConfigurations';
import { assemblySettingsFor } from '../../sources/settings';
import type { JobThread } from '../jobThread';
import { coverageOf, messageFor, note, report } from './results';
import type { TestTree } from './testTree';

const { Coverage, Debug } = vscode.TestRunProfileKind;

/** One press of Run, Debug or Run with Coverage. It has a thread to itself, so that cancelling ends a test at once. */
export class TestRun {
  private readonly results: TestResult[] = [];

  constructor(
    private readonly request: vscode.TestRunRequest,
    private readonly run: vscode.TestRun,
    private readonly tree: TestTree,
    private readonly jobs: JobThread,
  ) {}

  async go(all: vscode.TestItemCollection): Promise<void> {
    const { run, request } = this;
    const cancelling = run.token.onCancellationRequested(() => this.jobs.dispose());
    const wanted = request.include ?? [...all].map(([, item]) => item);
    try {
      for (const file of new Set(wanted.map((item) => item.parent ?? item))) {
        if (this.cancelled) break;
        if (file.uri && !request.exclude?.includes(file)) await this.testFile(file, file.uri, wanted);
      }
      for (const coverage of coverageOf(this.results)) run.addCoverage(coverage);
    } finally {
      cancelling.dispose();
      this.jobs.dispose();
      run.end();
    }
  }

  private get cancelled(): boolean {
    return this.run.token.isCancellationRequested;
  }

  private async testFile(file: vscode.TestItem, uri: vscode.Uri, wanted: readonly vscode.TestItem[]): Promise<void> {
    const { run, request } = this;
    // It may have been saved a moment ago, for this very run.
    await this.tree.update(uri);
    const tests = [...file.children]
      .map(([, test]) => test)
      .filter((test) => (wanted.includes(file) || wanted.includes(test)) && !request.exclude?.includes(test));
    for (const test of tests) run.enqueued(test);

    await this.guard(file, async () => {
      const found = await this.jobs.do('buildTests', uri.fsPath, assemblySettingsFor(uri));
      for (const each of found) note(run, { ...each, message: `${each.severity}: ${each.message}` });
      const errors = found.filter(({ severity }) => severity === 'error').map(messageFor);
      if (errors.length > 0) {
        for (const item of tests.length > 0 ? tests : [file]) run.errored(item, errors);
        return;
      }
      for (const test of tests) {
        if (!this.cancelled) await this.guard(test, () => this.test(test, uri));
      }
    });
  }

  /** Also under the debugger the verdict is that of a plain run, which nothing done there can change. */
  private async test(test: vscode.TestItem, uri: vscode.Uri): Promise<void> {
    const kind = this.request.profile?.kind;
    this.run.started(test);
    if (kind === Debug) await this.debug(test.id, uri);
    if (this.cancelled) return;
    const cycleLimit = vscode.workspace.getConfiguration('geneve', uri).get<number>('testCycleLimit');
    const result = await this.jobs.do('runTest', test.id, kind === Coverage, cycleLimit);
    this.results.push(result);
    report(this.run, test, result);
  }

  private async debug(test: string, uri: vscode.Uri): Promise<void> {
    const { debug } = vscode;
    const isOurs = ({ configuration: its }: vscode.DebugSession) => its.test === test && its.program === uri.fsPath;
    const listeners: vscode.Disposable[] = [];
    const ended = new Promise<void>((resolve) => {
      listeners.push(
        debug.onDidTerminateDebugSession((session) => isOurs(session) && resolve()),
        // The debugger's Stop button only cancels the run, and leaves it to us to end the session.
        debug.onDidStartDebugSession((session) => {
          if (isOurs(session)) {
            listeners.push(this.run.token.onCancellationRequested(() => debug.stopDebugging(session)));
          }
        }),
      );
    });
    try {
      if (await launch(uri, { name: test, test }, { testRun: this.run })) await ended;
    } finally {
      for (const listener of listeners) listener.dispose();
    }
  }

  private async guard(item: vscode.TestItem, action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      if (!this.cancelled) this.run.errored(item, new vscode.TestMessage(messageOf(error)));
    }
  }
}
