import { inPage, pageOf } from '../../machine/memory/pages';
import type { Call } from '../call';
import { FAILED, lazyText, wrapHandlers, writeText, type Handlers } from '../handlers';
import { type Header } from '../tasks/header';
import type { Tasks } from '../tasks/tasks';
import { CLOCK_HANDLERS } from './clockCalls';
import { drivesOf } from './driveLetters';
import { parseName } from './parseName';

function serveParseName(call: Call, header: Header): void {
  const [text, buffer] = [call.register(1), call.register(2)];
  const { name, end } = parseName(lazyText(call, text), {
    ...drivesOf(header),
    omitDevice: call.register(3) !== 0,
    room: call.readByte(buffer),
  });
  if (name !== undefined) writeText(call, buffer, String.fromCharCode(name.length) + name);
  const endAddress = inPage(pageOf(text), text + end);
  if (endAddress !== text + end) call.warn('as on MDOS, R0 is >2000 too low, since the text ends in the next page');
  call.setRegister(0, endAddress);
  call.setRegister(1, name === undefined ? FAILED : 0);
  call.setEqual(name !== undefined);
}

/** Library 9. R0 returns 0 unless a call puts something else there. */
export function utilityHandlers(tasks: Tasks, taskHandlers: Handlers): Handlers {
  const all: Handlers = { ...CLOCK_HANDLERS, ...taskHandlers, parseName: (call) => serveParseName(call, tasks.header) };
  return wrapHandlers(all, (serve, call) => {
    call.setRegister(0, 0);
    serve(call);
  });
}
