// What passes between the worker thread, the extension and the pages of the views.
import type { CallsMessages } from './calls/messages';
import type { MemoryMessages } from './memory/messages';
import type { ScreenMessages } from './screen/messages';
import type { VideoMessages } from './video/messages';

/** For each view: the `input` of its feed, the `output` that its page is sent, and the page's `request` to the editor. */
export interface ViewMessages {
  screen: ScreenMessages;
  calls: CallsMessages;
  video: VideoMessages;
  memory: MemoryMessages;
}

export type ViewName = keyof ViewMessages;

/** Every feed takes these too. */
export type FlowControl =
  /** The page is new, or has come back into sight, and has nothing. */
  | { kind: 'shown' }
  | { kind: 'hidden' }
  /** The page has dealt with one message. */
  | { kind: 'seen' };

export type Input<View extends ViewName> = ViewMessages[View]['input'] | FlowControl;
export type Output<View extends ViewName> = ViewMessages[View]['output'];
export type Request<View extends ViewName> = ViewMessages[View]['request'];

export type FromPage<View extends ViewName> =
  { to: 'feed'; message: Input<View> } | { to: 'editor'; message: Request<View> };

/** After `reset` the page belongs to another run, and must ask for everything again. */
export type ToPage<View extends ViewName> = Output<View> | { kind: 'reset' };

/** The sectors of disk images that a run's last device call read and wrote. */
export interface TouchedSectors {
  /** `WRITE DSK1.NOTES`; undefined before the first call. */
  call: string | undefined;
  sectors: readonly { path: string; device: string; sector: number; written: boolean }[];
}

/** For the extension itself. */
export type Notice =
  /** Also after a restart. */
  | { kind: 'launched' }
  /** The program is gone and its files are saved. The views can still look at how it ended. */
  | { kind: 'ended' }
  | { kind: 'problem'; text: string }
  | { kind: 'screenshot'; png: Uint8Array }
  | ({ kind: 'sectors' } & TouchedSectors);

export type ToWorker =
  | { to: 'adapter'; message: object }
  | { [View in ViewName]: { to: View; message: Input<View> } }[ViewName]
  | { to: 'worker'; message: 'screenshot' | 'end' | 'exit' };

export type FromWorker =
  | { from: 'adapter'; message: object }
  | { [View in ViewName]: { from: View; message: Output<View> } }[ViewName]
  | { from: 'worker'; message: Notice };
