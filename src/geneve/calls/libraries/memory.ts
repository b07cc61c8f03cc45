import { hexBytes } from '../../hex';
import type { LibraryDefinition } from '../call';
import { decimal, described, oneOf, peekBytes, word } from '../parameters';

const error = word(
  'error',
  0,
  '0, or the error',
  oneOf({
    1: 'not enough free pages',
    2: 'page 0 is not allowed',
    3: 'no such page',
    5: 'the type is taken or invalid',
    6: 'no group has this type',
    7: 'shared and private pages clash',
    8: 'the buffer or the table is too small',
  }),
);
const count = word('count', 1, 'Number of pages', decimal);
const first = word('first', 2, "The first of them, by the task's own numbering", decimal);
const groupType = (n: number) => word('type', n, 'Names the group: 1 to 254', decimal);

export const MEMORY_LIBRARY: LibraryDefinition = {
  number: 7,
  name: 'memory',
  summary:
    'A task owns a list of 8 KiB pages, which may have holes. Page 0 holds its header. Any page can be mapped into ' +
    'one of the windows at >2000 to >E000. These calls leave the status bits alone, so test R0.',
  calls: [
    {
      opcode: 0,
      name: 'available',
      summary: 'Counts the free pages.',
      inputs: [],
      outputs: [
        word('free', 1, 'Free pages', decimal),
        word('fast', 2, 'How many of them are fast', decimal),
        word('total', 3, 'All pages of RAM', decimal),
      ],
    },
    {
      opcode: 1,
      name: 'allocate',
      summary: "Fills the holes in a range of the task's pages.",
      inputs: [count, first, word('preferFast', 3, 'Not 0 to ask for RAM without wait states')],
      outputs: [error, word('added', 1, 'New pages', decimal), word('fast', 2, 'How many of them are fast', decimal)],
      notes: 'It gets all or none (error 1), and neither maps nor clears them. Error 7 if the range has a shared page.',
    },
    {
      opcode: 2,
      name: 'release',
      summary: 'Frees the private pages in a range.',
      inputs: [count, first],
      outputs: [error],
      notes: 'A window that showed one of them shows page >FF afterwards. Error 2 for page 0.',
    },
    {
      opcode: 3,
      name: 'map',
      summary: "Shows one of the task's pages in a window.",
      inputs: [word('page', 1, "The task's page", decimal), word('window', 2, '1 to 7, for >2000 to >E000', decimal)],
      outputs: [error],
      notes: 'Error 2 if either is 0. Error 3 for a hole or a window above 7.',
    },
    {
      opcode: 4,
      name: 'getMap',
      summary: "Lists the physical pages behind the task's own.",
      inputs: [word('buffer', 1, 'Gets a byte for each page'), word('size', 2, "The buffer's size", decimal)],
      outputs: [
        error,
        word('count', 1, 'Bytes written', decimal),
        described('pages', 'at R1', 'Physical page numbers, with >FF for a hole', (caller, before) =>
          hexBytes(peekBytes(caller, before.register(1), caller.register(1)), ' '),
        ),
      ],
      notes: 'A program may write these numbers to the mapper at >F110 itself. Error 8 if the list was cut short.',
    },
    {
      opcode: 5,
      name: 'share',
      summary: 'Makes a range of private pages a group that other tasks can attach.',
      inputs: [count, first, groupType(3)],
      outputs: [error],
      notes: 'Error 3 if the range runs past the list, 5 if the type is taken, 7 for page 0, a hole or a shared page.',
    },
    {
      opcode: 6,
      name: 'detach',
      summary: 'Leaves a shared group. The last task to leave frees its pages.',
      inputs: [groupType(1)],
      outputs: [error],
    },
    {
      opcode: 7,
      name: 'attach',
      summary: "Puts a shared group into holes of the task's list.",
      inputs: [groupType(1), first],
      outputs: [error],
      notes:
        'Error 7 if a page is in the way. If the first page lies beyond the end of the list, the call reports ' +
        'success and attaches nothing: allocate a page above the range first.',
    },
    {
      opcode: 8,
      name: 'groupSize',
      summary: 'Counts the pages of a shared group.',
      inputs: [groupType(1)],
      outputs: [error, count],
    },
  ],
};
