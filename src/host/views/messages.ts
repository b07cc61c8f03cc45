// What passes between the worker thread and the views of the editor. The extension only carries it.

export type ScreenInput =
  /** The page is new or has come back into sight, and has no picture. */
  | { kind: 'shown' }
  | { kind: 'hidden' }
  | { kind: 'painted' }
  /** `code` is as in KeyboardEvent.code. */
  | { kind: 'key'; code: string; down: boolean };

export type ScreenOutput = {
  kind: 'frame';
  width: number;
  height: number;
  /** Row by row, each one of the V9938's 512 colours. */
  pixels: Uint16Array;
  border: number;
};

/** For each view, what it sends and what it is sent. */
export interface ViewMessages {
  screen: { input: ScreenInput; output: ScreenOutput };
}

export type ViewName = keyof ViewMessages;

export type ToWorker =
  | { to: 'adapter'; message: object }
  | { [View in ViewName]: { to: View; message: ViewMessages[View]['input'] } }[ViewName]
  | { to: 'worker'; message: 'end' };

export type FromWorker =
  | { from: 'adapter'; message: object }
  | { [View in ViewName]: { from: View; message: ViewMessages[View]['output'] } }[ViewName];
