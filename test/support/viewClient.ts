import { EventEmitter, once } from 'node:events';

/** The extension's side of a worker: requests to the adapter, and messages to and from the feeds. */
export class ViewClient extends EventEmitter {
  private sequence = 0;

  constructor(readonly post: (envelope) => void) {
    super();
  }

  /** Emits a view's messages under its name, and an adapter's event under the event's. */
  receive({ from, message }) {
    if (from !== 'adapter') this.emit(from, message);
    else this.emit(message.event ?? `response ${message.request_seq}`, message);
  }

  send(view, message) {
    this.post({ to: view, message });
  }

  async ask(command, parameters = {}) {
    const seq = ++this.sequence;
    const answered = once(this, `response ${seq}`);
    this.send('adapter', { type: 'request', seq, command, arguments: { threadId: 1, ...parameters } });
    const [{ success, message, body }] = await answered;
    if (!success) throw new Error(message);
    return body;
  }

  /** The next stop, or the end. */
  arrival() {
    return new Promise<{ reason: string; text?: string }>((resolve) => {
      const arrive = ({ body }) => {
        this.off('stopped', arrive).off('terminated', arrive);
        resolve(body ?? { reason: 'end' });
      };
      this.on('stopped', arrive).on('terminated', arrive);
    });
  }

  async move(command, parameters = {}) {
    const arrival = this.arrival();
    await this.ask(command, parameters);
    return arrival;
  }
}
