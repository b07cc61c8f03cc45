import { Worker } from 'node:worker_threads';
import * as vscode from 'vscode';
import type { JobReply, JobRequest, Jobs } from '../../host/tools/jobs';
import { withoutLinks } from '../notifications';

/** A thread for work that would hold up the editor. It starts with its first job. */
export class JobThread implements vscode.Disposable {
  private worker: Worker | undefined;
  /** In the order in which they will be answered. */
  private readonly waiting: ((reply: JobReply) => void)[] = [];

  constructor(private readonly context: vscode.ExtensionContext) {}

  /** Rejects with the job's message; where a disk refuses, as a FileSystemError. */
  async do<Job extends keyof Jobs>(job: Job, ...parameters: Parameters<Jobs[Job]>): Promise<ReturnType<Jobs[Job]>> {
    (this.worker ??= this.start()).postMessage({ job, parameters } satisfies JobRequest);
    const reply = await new Promise<JobReply>((resolve) => this.waiting.push(resolve));
    if ('value' in reply) return reply.value as ReturnType<Jobs[Job]>;
    const message = withoutLinks(reply.failure);
    throw reply.code ? vscode.FileSystemError[reply.code](message) : new Error(message);
  }

  /** Breaks off the present job. */
  dispose(): void {
    void this.worker?.terminate();
  }

  private start(): Worker {
    const worker = new Worker(this.context.asAbsolutePath('dist/toolsWorker.js'));
    let failure = 'It was broken off.';
    worker.on('message', (reply: JobReply) => this.waiting.shift()?.(reply));
    worker.on('error', (error: Error) => (failure = error.message));
    worker.on('exit', () => {
      this.worker = undefined;
      for (const answer of this.waiting.splice(0)) answer({ failure });
    });
    return worker;
  }
}
