import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { genevePlatform } from '../../src/geneve/target/platform';
import { nodeFiles } from '../../src/host/nodeFiles';
import { serveSession } from '../../src/host/views/serveSession';
import { lineOf } from './lineOf';
import { TEST_DEFAULTS } from './run';
import { tempFolder } from './tempFolder';
import { ViewClient } from './viewClient';

/** A view's page, which keeps what it is sent. */
class Page {
  readonly messages = [];
  acknowledges = true;

  constructor(
    private readonly session: ViewSession,
    private readonly view: string,
  ) {
    session.on(view, (message) => {
      this.messages.push(message);
      if (this.acknowledges) this.send({ kind: 'seen' });
    });
    this.send({ kind: 'shown' });
  }

  send(...messages) {
    for (const message of messages) this.session.send(this.view, message);
    return this;
  }

  all(kind) {
    return this.messages.filter((message) => message.kind === kind);
  }

  last(kind) {
    return this.all(kind).at(-1);
  }
}

/** What the worker does for a debug session, in this process. Lines are named by text that they contain. */
export class ViewSession extends ViewClient {
  readonly notices = [];
  target;
  source = '';
  folder = '';
  output = '';

  /** Stops on entry. */
  static async launch(source, { files = {}, ...attributes } = {}) {
    const platform = genevePlatform({ files: nodeFiles }, () => TEST_DEFAULTS);
    const launch = (...given: Parameters<typeof platform.launch>) => {
      const launched = platform.launch(...given);
      session.target = launched.target;
      return launched;
    };
    // As between threads, a message waits until the worker has finished what it is doing.
    const waiting = [];
    let busy = false;
    const drain = () => {
      if (busy) return;
      busy = true;
      while (waiting.length > 0) receive(waiting.shift());
      busy = false;
    };
    let delivering = false;
    const receive = serveSession({ ...platform, launch }, (envelope) => {
      delivering = true;
      session.receive(structuredClone(envelope));
      delivering = false;
    });
    const session = new ViewSession((envelope) => {
      waiting.push(envelope);
      if (delivering) queueMicrotask(drain);
      else drain();
    });
    onTestFinished(() => session.send('worker', 'end'));
    session.on('worker', (notice) => session.notices.push(notice));
    session.on('output', ({ body }) => body.category === 'stdout' && (session.output += body.output));
    session.source = source;
    session.folder = tempFolder({ 'main.a99': source, ...files });
    await session.ask('initialize', { adapterID: 'geneve' });
    await session.ask('launch', { program: 'main.a99', cwd: session.folder, stopOnEntry: true, ...attributes });
    await session.move('configurationDone');
    return session;
  }

  get machine() {
    return this.target.geneve.machine;
  }

  open(view) {
    return new Page(this, view);
  }

  lineOf(text) {
    return lineOf(this.source, text);
  }

  /** Leaves no breakpoint behind. */
  async runTo(text, { condition = undefined, command = 'continue' } = {}) {
    const source = { path: join(this.folder, 'main.a99') };
    await this.ask('setBreakpoints', { source, breakpoints: [{ line: this.lineOf(text), condition }] });
    const stop = await this.move(command);
    await this.ask('setBreakpoints', { source, breakpoints: [] });
    return stop;
  }

  async line() {
    return (await this.ask('stackTrace')).stackFrames[0].line;
  }

  /** Lets the program run until something holds, and pauses it. */
  async runUntil(holds) {
    await this.ask('continue');
    await this.until(holds);
    await this.move('pause');
  }

  async until(holds) {
    while (!holds()) await new Promise((resolve) => setImmediate(resolve));
  }

  /** Lets at least this much emulated time pass. Input goes in between turns, so there are several on any host. */
  async runFor(seconds) {
    const TURNS = 4;
    await this.ask('continue');
    for (let turn = 0; turn < TURNS; turn++) {
      const end = this.target.cycles + (seconds / TURNS) * this.target.cyclesPerSecond;
      await this.until(() => this.target.cycles >= end);
    }
    await this.move('pause');
  }
}

/** A packed picture's pixels as the V9938's colours. */
export function coloursOf({ pixels, colours }) {
  return Uint16Array.from(pixels, (index: number) => colours[index]);
}
