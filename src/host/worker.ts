// One debug session, on a thread of its own, so that no program can hold up the editor.
import { parentPort } from 'node:worker_threads';
import type { Onlooker } from '../adapter/debuggee';
import { Session } from '../adapter/session';
import type { GeneveTarget } from '../geneve/target/geneveTarget';
import { nodeClock } from './nodeClock';
import { nodePlatform } from './nodeHost';
import type { FromWorker, ToWorker } from './views/messages';
import { ScreenFeed } from './views/screenFeed';

const post = (message: FromWorker) => parentPort?.postMessage(message);

const feeds = {
  screen: new ScreenFeed((message) => post({ from: 'screen', message })),
};

const onlookers: Onlooker<GeneveTarget>[] = Object.values(feeds);
const session = new Session(nodePlatform, nodeClock, onlookers);
session.onDidSendMessage((message) => post({ from: 'adapter', message }));

parentPort?.on('message', (envelope: ToWorker) => {
  if (envelope.to === 'adapter') {
    session.handleMessage(envelope.message as Parameters<typeof session.handleMessage>[0]);
  } else if (envelope.to === 'worker') {
    session.dispose();
    parentPort?.close();
  } else {
    feeds[envelope.to].receive(envelope.message as never);
  }
});
