import { ProtocolClient } from '@vscode/debugadapter-testsupport/lib/protocolClient';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PassThrough } from 'node:stream';
import { onTestFinished } from 'vitest';
import { Session } from '../../src/adapter/session';
import { genevePlatform } from '../../src/geneve/target/platform';
import { nodeClock } from '../../src/host/nodeClock';
import { nodeFiles } from '../../src/host/nodeFiles';
import { openProfileFile } from '../../src/host/profile/profileFile';
import { TEST_DEFAULTS } from './run';
import { tempFolder } from './tempFolder';

const EVENTS = ['initialized', 'stopped', 'terminated', 'exited', 'output', 'breakpoint', 'thread', 'buildProblems'];

/** An editor's side of the Debug Adapter Protocol, over real streams. Lines are named by text that they contain. */
export class DebugClient extends ProtocolClient {
  readonly events = [];
  /** The adapter's target, for tests that compare whole states. */
  target;
  source = '';
  path = '';
  folder = '';
  thread = 1;

  /** Talks to an adapter in this process, or over the streams given. */
  constructor({ files = nodeFiles, streams = undefined } = {}) {
    super();
    const { input, output } = streams ?? { input: new PassThrough(), output: new PassThrough() };
    if (!streams) {
      const onlooker = { launched: (_, target) => (this.target = target), progressed() {} };
      const session = new Session(
        genevePlatform({ files, openProfileFile }, () => TEST_DEFAULTS),
        nodeClock,
        [onlooker],
      );
      session.start(input, output);
      onTestFinished(() => session.dispose());
    }
    this.connect(output, input);
    for (const name of EVENTS) this.on(name, (event) => this.events.push(event));
  }

  /** Launches a source, and leaves it waiting for breakpoints and `start`. */
  static async launch(source, { files = {}, name = 'main.a99', ...attributes } = {}) {
    const client = new DebugClient();
    client.source = source;
    client.folder = tempFolder({ [name]: source, ...files });
    client.path = join(client.folder, name);
    await client.ask('initialize', { adapterID: 'geneve' });
    await client.ask('launch', { program: client.path, cwd: client.folder, ...attributes });
    return client;
  }

  /** Launches a source and runs it to a line, leaving no breakpoint behind. */
  static async at(source, line, attributes = {}) {
    const client = await DebugClient.launch(source, attributes);
    await client.breakAt(line);
    await client.start();
    await client.breakAt();
    return client;
  }

  async ask(command, parameters = {}) {
    return (await this.send(command, parameters)).body;
  }

  /** The text of a file beside the program, or undefined if there is none. */
  file(name) {
    const path = join(this.folder, name);
    return existsSync(path) ? readFileSync(path, 'latin1') : undefined;
  }

  /** Changes the program's source, and waits for the first stop of a restart. */
  restartAs(source) {
    this.source = source;
    writeFileSync(this.path, source);
    return this.move('restart');
  }

  lineOf(text) {
    const index = this.source.split('\n').findIndex((line) => line.includes(text));
    if (index < 0) throw new Error(`No line has "${text}"`);
    return index + 1;
  }

  /** Each is a line's text, or `{at: text, condition, ...}`. */
  async breakAt(...lines) {
    const breakpoints = lines
      .map((each) => (typeof each === 'string' ? { at: each } : each))
      .map(({ at, ...rules }) => ({ line: this.lineOf(at), ...rules }));
    return (await this.ask('setBreakpoints', { source: { path: this.path }, breakpoints })).breakpoints;
  }

  async breakOn(...names) {
    const breakpoints = names.map((each) => (typeof each === 'string' ? { name: each } : each));
    return (await this.ask('setFunctionBreakpoints', { breakpoints })).breakpoints;
  }

  async filter(...filters) {
    const filterOptions = filters.map((each) => (typeof each === 'string' ? { filterId: each } : each));
    return (await this.ask('setExceptionBreakpoints', { filters: [], filterOptions })).breakpoints;
  }

  /** `what` is an expression, or the arguments of dataBreakpointInfo. */
  async watch(what, rules = {}) {
    const { dataId, description } = await this.ask(
      'dataBreakpointInfo',
      typeof what === 'string' ? { name: what } : what,
    );
    if (!dataId) throw new Error(description);
    return (await this.ask('setDataBreakpoints', { breakpoints: [{ dataId, ...rules }] })).breakpoints;
  }

  start() {
    return this.move('configurationDone');
  }

  /** Waits for the stop that follows. `at` is the text of its line, or "end". */
  async move(command, parameters = {}) {
    const arrival = this.arrival();
    await this.ask(command, { threadId: this.thread, ...parameters });
    const { event, body } = await arrival;
    if (event === 'terminated') return { reason: 'end', at: 'end' };
    this.thread = body.threadId;
    const [top] = await this.frames();
    return { ...body, at: top.at, frame: top };
  }

  /** The lines that a series of moves stops at. */
  async lines(...commands) {
    const lines = [];
    for (const command of commands) lines.push((await this.move(command)).at);
    return lines;
  }

  /** The stops from here to the end of the program, or going back, to its start. */
  async allStops(first = 'continue', describe = async (stop) => stop.text ?? stop.at) {
    const stops = [];
    const again = first === 'reverseContinue' ? first : 'continue';
    for (let stop = await this.move(first); !['end', 'entry'].includes(stop.reason); stop = await this.move(again)) {
      stops.push(await describe(stop));
    }
    return stops;
  }

  async frames(threadId = this.thread) {
    const { stackFrames } = await this.ask('stackTrace', { threadId });
    const textOf = ({ source, line }) =>
      source?.path === this.path ? this.source.split('\n')[line - 1].trim().replace(/\s+/g, ' ') : undefined;
    return stackFrames.map((frame) => ({ ...frame, at: textOf(frame) }));
  }

  async evaluate(expression, frameId = undefined, context = 'watch') {
    return (await this.ask('evaluate', { expression, frameId, context })).result;
  }

  async number(expression, frameId = undefined) {
    const [value] = (await this.evaluate(expression, frameId)).split(' ');
    return Number(value.replace('>', '0x'));
  }

  async scopes(frameId = undefined) {
    return (await this.ask('scopes', { frameId: frameId ?? (await this.frames())[0].id })).scopes;
  }

  async variables(variablesReference) {
    return (await this.ask('variables', { variablesReference })).variables;
  }

  /** The reference of a scope, or of a variable in it. */
  async reference(...path) {
    let rows = await this.scopes();
    for (const name of path.slice(0, -1)) {
      rows = await this.variables(rows.find((row) => row.name === name).variablesReference);
    }
    return rows.find((row) => row.name === path.at(-1)).variablesReference;
  }

  /** Its rows, as values by name. */
  async scope(...path) {
    const rows = await this.variables(await this.reference(...path));
    return Object.fromEntries(rows.map(({ name, value }) => [name, value]));
  }

  output(category) {
    const outputs = this.events.filter(({ event, body }) => event === 'output' && body.category === category);
    return outputs.map(({ body }) => body.output).join('');
  }

  private arrival() {
    return new Promise<{ event: string; body }>((resolve) => {
      const arrive = (event) => {
        this.off('stopped', arrive).off('terminated', arrive);
        resolve(event);
      };
      this.on('stopped', arrive).on('terminated', arrive);
    });
  }
}
