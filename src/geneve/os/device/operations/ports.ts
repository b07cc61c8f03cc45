import { counted } from '../../../../common/counted';
import { MODE, operationOf, type Pab } from '../../../calls/pab';
import { quote } from '../../../calls/parameters';
import { bytesOf, stringOf } from '../../../storage/bytes';
import type { PortFile } from '../../../storage/drives/portFile';
import { DeviceError, ERROR } from '../deviceError';
import type { Procedure, Request, Surroundings, Work } from '../request';
import { DEFAULT_RECORD_LENGTH } from './open';
import { STEP } from './steps';

// RS232 and PIO (L8/RSA2 to RSD2). The driver keeps no open state, so READ and WRITE work without OPEN.

/** OPEN with receive interrupts. */
const OPEN_WITH_INTERRUPTS = 0x80;
const FLAG_SWITCHES = ['CR', 'LF', 'NU', 'EC', 'CH', 'TW', 'HS', 'IB'];
/** A parallel port ignores these. They shape the signal, which a file does not have. */
const SERIAL_SETTINGS = new Map([
  ['BA', /= *(110|300|600|1200|2400|4800|9600|19200|38400)(?!\d)/],
  ['DA', /= *[78](?!\d)/],
  ['PA', /= *[OEN]/],
]);
const [CR, LF, DELETE, RETYPE] = ['\r', '\n', '\x7f', '\x12'];

interface Port {
  readonly request: Request;
  readonly device: string;
  readonly file: PortFile | undefined;
  readonly switches: ReadonlySet<string>;
}

export function portProcedure(device: string, switches: readonly string[], pab: Pab): Procedure<Request> {
  const operation = operationOf(pab);
  const transfer = operation === 'READ' ? [STEP.receive] : operation === 'WRITE' ? [STEP.send] : [];
  return { steps: [STEP.switches, ...transfer], run: (request) => serve(request, device, switches) };
}

function* serve(request: Request, device: string, parts: readonly string[]): Work {
  const { pab, surroundings } = request;
  const file = surroundings.drives.port(device);
  request.notes.set('device', () => ({ value: `${device}, ${file?.path ?? 'shown as output'}` }));
  yield STEP.switches;
  const operation = pab.opcode === OPEN_WITH_INTERRUPTS ? 'OPEN' : operationOf(pab);
  // DELETE discards what is still spooled, and here nothing waits.
  if (operation === 'DELETE') return;
  if (operation !== 'OPEN' && operation !== 'CLOSE' && operation !== 'READ' && operation !== 'WRITE') {
    throw new DeviceError(ERROR.illegalOperation, 'a port takes only OPEN, CLOSE, READ, WRITE and DELETE');
  }
  const port = { request, device, file, switches: readSwitches(request, device, parts) };
  if (operation === 'OPEN') open(request);
  if (operation === 'CLOSE') surroundings.drives.requestFlush();
  if (operation === 'READ') yield* read(port);
  if (operation === 'WRITE') yield* write(port);
}

function readSwitches({ pab, call }: Request, device: string, parts: readonly string[]): Set<string> {
  const given = parts.map((part) => part.trim()).filter((part) => part !== '');
  if (!(pab.mode & MODE.switches)) {
    if (given.length > 0) {
      call.warn(`MDOS ignores the switches after ${device} unless bit >80 of the PAB's mode is set.`);
    }
    return new Set();
  }
  for (const part of given) {
    const setting = SERIAL_SETTINGS.get(part.slice(0, 2));
    const isGood = setting ? device.startsWith('PIO') || setting.test(part) : FLAG_SWITCHES.includes(part.slice(0, 2));
    if (!isGood) {
      throw new DeviceError(
        ERROR.badAttribute,
        `${quote(part)} is no switch of ${device}, or has a value that it does not take`,
      );
    }
  }
  return new Set(given.map((part) => part.slice(0, 2)));
}

function open({ pab }: Request): void {
  Object.assign(pab, { opcode: 0, recordLength: pab.recordLength || DEFAULT_RECORD_LENGTH });
  pab.count = pab.recordLength;
  if (pab.mode & MODE.relative) throw new DeviceError(ERROR.badAttribute, 'a port has no relative access');
}

function* write(port: Port): Work {
  const { pab } = port.request;
  yield STEP.send;
  pab.count &= 0xff00ff;
  const record = stringOf(port.request.readBuffer(pab.count & 0xff));
  if (pab.mode & MODE.internal) send(port, String.fromCharCode(record.length) + record);
  else send(port, record + (pab.mode & MODE.variable ? lineEnd(port) : ''));
}

function lineEnd({ switches }: Port): string {
  if (switches.has('CR')) return '';
  return CR + (switches.has('NU') ? '\0'.repeat(6) : '') + (switches.has('LF') ? '' : LF);
}

function send({ request, device }: Port, text: string): void {
  sendToPort(request.surroundings, device, text);
}

/** To the file that is mounted on the port, or else to the output. */
export function sendToPort(surroundings: Surroundings, device: string, text: string): void {
  if (text === '') return;
  const file = surroundings.drives.port(device);
  if (file?.takesOutput) file.send(bytesOf(text));
  else surroundings.output(device, text);
}

function* read(port: Port): Work {
  const { request, device, file } = port;
  const { pab } = request;
  yield STEP.receive;
  pab.count = 0;
  // A real port would wait, for ever.
  if (!file) {
    throw new DeviceError(ERROR.device, `nothing is connected to ${device}; mount a file on it to give it input`);
  }
  const withheld = file.startReceiving();
  if (withheld.length > 0) request.surroundings.output(device, stringOf(withheld));
  if (file.peek() === undefined) {
    throw new DeviceError(ERROR.pastEnd, `${device} has no more input: ${file.path} is at its end`);
  }
  const record = pab.mode & MODE.internal ? receiveInternal(port, file) : receiveDisplay(port, file);
  request.writeBuffer(bytesOf(record));
  pab.count = record.length;
}

function receiveCharacter(file: PortFile): string | undefined {
  const byte = file.receive();
  return byte === undefined ? undefined : String.fromCharCode(byte);
}

function receiveInternal({ request: { pab } }: Port, file: PortFile): string {
  const length = file.receive() ?? 0;
  if (length > pab.recordLength) {
    throw new DeviceError(
      ERROR.noRoom,
      `a record of ${counted(length, 'byte')} came, the record length is ${pab.recordLength}`,
    );
  }
  return Array.from({ length }, () => receiveCharacter(file) ?? '').join('');
}

/** A line end of the host, LF or CR LF, counts as the CR that a terminal would send. */
function receiveDisplay(port: Port, file: PortFile): string {
  const { pab } = port.request;
  const edits = !port.switches.has('EC');
  const echo = (text: string) => edits && send(port, text);
  let record = '';
  while (record.length < pab.recordLength) {
    const character = receiveCharacter(file);
    if (character === undefined) break;
    if (pab.mode & MODE.variable && (character === CR || character === LF)) {
      if (character === CR && file.peek() === LF.charCodeAt(0)) file.receive();
      echo(lineEnd(port));
      break;
    }
    if (edits && character === DELETE) {
      echo(record.slice(-1));
      record = record.slice(0, -1);
    } else if (edits && character === RETYPE) echo(lineEnd(port) + record);
    else {
      echo(character);
      record += character;
    }
  }
  return record;
}
