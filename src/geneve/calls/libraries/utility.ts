import type { CallDefinition, LibraryDefinition } from '../call';
import { decimal, described, equalBit, highByte, oneOf, peekCountedText, peekText, text, word } from '../parameters';

const WEEKDAYS = { 1: 'Sunday', 2: 'Monday', 3: 'Tuesday', 4: 'Wednesday', 5: 'Thursday', 6: 'Friday', 7: 'Saturday' };
const LOAD_ERRORS = { 1: 'not enough memory', 2: 'empty name', 3: 'not a program image', 4: 'device error' };
/** How much of the text to parse is shown. No name is longer. */
const LONGEST_NAME = 80;
const TYPED_NAME = /^(?:"[^" \0]*"?|[^" ,/;\0])*/;

/** Check, get and set, which the time and the date have alike. */
function clockCalls(opcode: number, subject: 'Time' | 'Date', form: string, accepted: string): CallDefinition[] {
  const noun = subject.toLowerCase();
  return [
    {
      opcode,
      name: `check${subject}`,
      summary: `Tests whether the clock holds a valid ${noun}.`,
      inputs: [],
      outputs: [equalBit('valid', 'Set if it does')],
    },
    {
      opcode: opcode + 1,
      name: `get${subject}`,
      summary: `Writes the ${noun} as text.`,
      inputs: [word('buffer', 1, 'Gets eight characters')],
      outputs: [text(noun, 'at R1', `\`${form}\``, (caller) => peekText(caller, caller.register(1), 8))],
      notes: 'It also writes the length 8 just before the buffer and a NUL just after it, so it needs ten bytes.',
    },
    {
      opcode: opcode + 2,
      name: `set${subject}`,
      summary: `Sets the clock's ${noun} from text.`,
      inputs: [
        text(noun, 'at R1', `${accepted}, with its length just before it`, (caller) =>
          peekCountedText(caller, caller.register(1) - 1),
        ),
      ],
      outputs: [equalBit('accepted', 'Set unless the text is wrong')],
      notes:
        'End the text with two blanks unless all three fields have two digits. Blanks alone are accepted and change nothing.',
    },
  ];
}

export const UTILITY_LIBRARY: LibraryDefinition = {
  number: 9,
  name: 'utility',
  summary: 'The clock, file names, and starting tasks. R0 returns 0 unless a call says otherwise.',
  calls: [
    ...clockCalls(0, 'Time', 'HH:MM:SS', '`h:m` or `h:m:s`'),
    ...clockCalls(3, 'Date', 'MM-DD-YY', '`m-d-y` or `m/d/y` for 1987 to 2086'),
    {
      opcode: 6,
      name: 'julianDay',
      summary: 'Gives the Julian day number of a date.',
      inputs: [
        word('month', 1, '1 to 12', decimal),
        word('day', 2, '1 to 31', decimal),
        word('year', 3, 'In full', decimal),
      ],
      outputs: [
        described('julianDay', 'R1 and R2', '2451545 for 1 January 2000', (caller) => {
          return caller.register(1) * 0x10000 + caller.register(2);
        }),
      ],
      notes: 'The calendar changes in September 1752, as it did in Britain.',
    },
    {
      opcode: 7,
      name: 'weekday',
      summary: "Gives the clock's day of the week.",
      inputs: [],
      outputs: [word('weekday', 1, '1 for Sunday to 7', oneOf(WEEKDAYS))],
    },
    {
      opcode: 8,
      name: 'parseName',
      summary: 'Turns a name as users type it into one for a PAB: `a:\\sub\\f` into `DSK1.SUB.F`.',
      inputs: [
        text(
          'text',
          'at R1',
          'Ends at a blank, comma, slash, semicolon or NUL',
          (caller) => TYPED_NAME.exec(peekText(caller, caller.register(1), LONGEST_NAME))?.[0] ?? '',
        ),
        word('buffer', 2, 'Gets a length byte and the name. Its first byte must hold the room for the name'),
        word('omitDevice', 3, 'Not 0 to leave the device out'),
      ],
      outputs: [
        text('name', 'at R2', 'The name', (caller) =>
          caller.register(1) === 0 ? peekCountedText(caller, caller.register(2)) : '',
        ),
        word('end', 0, 'Address of the character that ended the text'),
        word('error', 1, '0, or >FFFF', oneOf({ 0xffff: 'bad syntax, unassigned drive, or too long' })),
        equalBit('ok', 'Set if there is no error'),
      ],
      notes:
        'Letters outside quotes become capitals. Text with a period before any colon or backslash is a device name ' +
        'already and stays as it is. A leading `.` or `..` means the current directory or its parent. `VOLUME:F` ' +
        'gives `WDS.VOLUME.F`, `PRN` gives `PIO/1`, and `AUX` gives `RS232/1`. A path may come to 49 characters. ' +
        'If the text ends in the next 8 KiB page, R0 is >2000 too low.',
    },
    {
      opcode: 9,
      name: 'loadTask',
      summary: 'Loads a program and starts it beside the caller.',
      inputs: [
        text('name', 'at R1', 'A length byte and a name as for a PAB', (caller) =>
          peekCountedText(caller, caller.register(1)),
        ),
      ],
      outputs: [
        word('error', 0, '0, or the error', oneOf(LOAD_ERRORS)),
        highByte('child', 1, "The physical page of the new task's header"),
        equalBit('ok', 'Set if there is no error'),
      ],
      notes: "The new task runs first. It gets a copy of the caller's header, and with it the same command line.",
    },
    {
      opcode: 10,
      name: 'fork',
      summary: 'Starts a copy of the calling task.',
      inputs: [],
      outputs: [word('child', 0, "The physical page of the copy's header, or >FFFF if memory is short")],
      notes:
        'The copy resumes one word after the XOP with R0 = >FFFF, so follow the XOP with a jump for the parent. ' +
        'Private pages and >F000 to >F07F are copied; shared pages stay shared.',
    },
  ],
};
