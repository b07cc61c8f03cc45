import type { LibraryDefinition } from '../call';

export const TASK_LIBRARY: LibraryDefinition = {
  number: 0,
  name: 'task',
  summary: 'Ends the calling task, whatever R0 holds.',
  calls: [
    {
      opcode: 0,
      name: 'exit',
      summary: 'Ends the task and frees its pages.',
      inputs: [],
      outputs: [],
      notes: '`BLWP @0` does the same. There is no exit code. Open files stay open, and the video mode stays as it is.',
    },
  ],
};
