// One debug session, on a thread of its own, so that no program can hold up the editor.
import { parentPort } from 'node:worker_threads';
import { nodePlatform } from './nodeHost';
import type { ToWorker } from './views/messages';
import { serveSession } from './views/serveSession';

const receive = serveSession(nodePlatform, (envelope) => parentPort?.postMessage(envelope));

parentPort?.on('message', (envelope: ToWorker) => {
  receive(envelope);
  if (envelope.message === 'exit') parentPort?.close();
});
