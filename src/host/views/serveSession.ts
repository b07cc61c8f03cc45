import { Event } from '@vscode/debugadapter/lib/messages';
import type { DebugProtocol } from '@vscode/debugprotocol';
import { Session } from '../../adapter/session';
import type { Platform } from '../../debugger/target';
import type { GeneveTarget } from '../../geneve/target/geneveTarget';
import { nodeClock } from '../nodeClock';
import { Feeds } from './feeds';
import type { FromWorker, ToWorker } from './messages';
import { leadingToDisassembly } from './stopsWithoutSource';

/** A debug adapter and the feeds of its views, behind one pair of message queues. Returns the way in. */
export function serveSession(
  platform: Platform<GeneveTarget>,
  post: (envelope: FromWorker) => void,
): (envelope: ToWorker) => void {
  const feeds = new Feeds(post, (thread) =>
    session.sendEvent(new Event('continued', { threadId: thread, allThreadsContinued: true })),
  );
  const session: Session<GeneveTarget> = new Session(platform, nodeClock, [feeds]);
  session.on('disconnected', () => feeds.ended());
  session.onDidSendMessage((message: { event?: string }) => {
    const { target } = feeds;
    if (message.event === 'terminated') feeds.ended();
    if (message.event === 'stopped' && target) {
      const stopped = message as DebugProtocol.StoppedEvent;
      stopped.body = leadingToDisassembly(stopped.body, target.frames(target.thread));
    }
    post({ from: 'adapter', message });
  });

  return (envelope) => {
    if (envelope.to === 'adapter') {
      session.handleMessage(envelope.message as Parameters<typeof session.handleMessage>[0]);
    } else if (envelope.to !== 'worker') {
      feeds.receive(envelope.to, envelope.message);
    } else if (envelope.message === 'screenshot') {
      feeds.screenshot();
    } else {
      session.dispose();
      feeds.ended();
      post({ from: 'worker', message: { kind: 'ended' } });
    }
  };
}
