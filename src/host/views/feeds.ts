import type { Onlooker } from '../../adapter/debuggee';
import { messageOf } from '../../common/messageOf';
import type { Debugger } from '../../debugger/debugger';
import type { GeneveTarget } from '../../geneve/target/geneveTarget';
import { CallFeed } from './calls/callFeed';
import type { Feed, Run } from './feed';
import { MemoryFeed } from './memory/memoryFeed';
import type { FromWorker, Input, Notice, ViewName } from './messages';
import { ScreenFeed } from './screen/screenFeed';
import { SectorFeed } from './sectorFeed';
import { VideoFeed } from './video/videoFeed';

interface Served {
  run: Run;
  views: { screen: ScreenFeed; calls: CallFeed; video: VideoFeed; memory: MemoryFeed };
  sectors: SectorFeed;
}

/** Serves all the views of one debug session. Each launch or restart gets feeds of its own. */
export class Feeds implements Onlooker<GeneveTarget> {
  private served: Served | undefined;

  constructor(
    private readonly post: (envelope: FromWorker) => void,
    private readonly departed: (thread: number) => void,
  ) {}

  get target(): GeneveTarget | undefined {
    return this.served?.run.target;
  }

  launched(debugged: Debugger, target: GeneveTarget): void {
    const run = { debugged, target, departed: () => this.departed(target.thread) };
    const watches = this.served?.views.video.watches ?? [];
    this.served = {
      run,
      views: {
        screen: new ScreenFeed(run, (message) => this.post({ from: 'screen', message })),
        calls: new CallFeed(run, (message) => this.post({ from: 'calls', message })),
        video: new VideoFeed(run, (message) => this.post({ from: 'video', message }), watches),
        memory: new MemoryFeed(run, (message) => this.post({ from: 'memory', message })),
      },
      sectors: new SectorFeed(run, (touched) => this.notify({ kind: 'sectors', ...touched })),
    };
    this.notify({ kind: 'launched' });
  }

  progressed(): void {
    this.withRun(({ views, sectors }) => {
      for (const feed of [...Object.values(views), sectors]) feed.changed();
    });
  }

  /** The views go on showing how the program ended. */
  ended(): void {
    if (!this.served?.run.debugged) return;
    this.served.run.debugged = undefined;
    this.progressed();
  }

  receive<View extends ViewName>(view: View, message: Input<View>): void {
    this.withRun(({ views }) => (views as { [Each in ViewName]: Feed<Each> })[view].receive(message));
  }

  screenshot(): void {
    this.withRun(({ views }) => this.notify({ kind: 'screenshot', png: views.screen.screenshot() }));
  }

  /** What goes wrong in a view must not end the program, which may have files to save. */
  private withRun(action: (served: Served) => void): void {
    try {
      if (this.served) action(this.served);
    } catch (error) {
      this.notify({ kind: 'problem', text: messageOf(error) });
    }
  }

  private notify(message: Notice): void {
    this.post({ from: 'worker', message });
  }
}
