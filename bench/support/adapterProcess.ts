import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient';
import { spawn } from 'node:child_process';
import { once } from 'node:events';

/** `geneve dap` in a process of its own, as an editor would run it. */
export class AdapterProcess extends ProtocolClient {
  private readonly child = spawn(process.execPath, ['dist/cli.js', 'dap'], { stdio: ['pipe', 'pipe', 'inherit'] });

  constructor() {
    super();
    this.connect(this.child.stdout, this.child.stdin);
  }

  /** Sends a request and waits for the stop that it leads to. Returns the milliseconds that took. */
  async move(command, parameters = {}) {
    const start = performance.now();
    const stopped = once(this, 'stopped');
    await this.send(command, { threadId: 1, ...parameters });
    await stopped;
    return performance.now() - start;
  }

  async end() {
    await this.send('disconnect');
  }
}
