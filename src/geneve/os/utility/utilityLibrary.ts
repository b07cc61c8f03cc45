import type { Call } from '../call';
import { FAILED, lazyText, writeText, type Handlers } from '../handlers';
import { DRIVE_ENTRY_SIZE, HEADER, type Header } from '../tasks/header';
import type { Tasks } from '../tasks/tasks';
import { CLOCK_HANDLERS } from './clockCalls';
import { parseName, type DriveEntry, type NameContext } from './parseName';

const FIRST_DRIVE = 'A'.charCodeAt(0);

function driveEntry(header: Header, address: number): DriveEntry {
  return { device: header.nodeString(address), directory: header.nodeString(address + 2) };
}

/** What the drive letters mean to a task. */
export function drivesOf(header: Header): Pick<NameContext, 'current' | 'drive'> {
  return {
    current: driveEntry(header, header.word(HEADER.currentDrive)),
    drive(letter) {
      const code = letter.charCodeAt(0);
      if (code < FIRST_DRIVE || code > header.byte(HEADER.lastDrive)) return undefined;
      return driveEntry(header, HEADER.drives + DRIVE_ENTRY_SIZE * (code - FIRST_DRIVE));
    },
  };
}

function serveParseName(call: Call, header: Header): void {
  const [text, buffer] = [call.register(1), call.register(2)];
  const { name, end } = parseName(lazyText(call, text), {
    ...drivesOf(header),
    omitDevice: call.register(3) !== 0,
    room: call.readByte(buffer),
  });
  if (name !== undefined) writeText(call, buffer, String.fromCharCode(name.length) + name);
  call.setRegister(0, text + end);
  call.setRegister(1, name === undefined ? FAILED : 0);
  call.setEqual(name !== undefined);
}

/** Library 9. R0 returns 0 unless a call puts something else there. */
export function utilityHandlers(tasks: Tasks, taskHandlers: Handlers): Handlers {
  const all: Handlers = { ...CLOCK_HANDLERS, ...taskHandlers, parseName: (call) => serveParseName(call, tasks.header) };
  return Object.fromEntries(
    Object.entries(all).map(([name, serve]) => [
      name,
      (call: Call) => {
        call.setRegister(0, 0);
        serve(call);
      },
    ]),
  );
}
