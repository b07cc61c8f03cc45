import type { Call } from '../call';
import { FAILED, readText, setComparison, writeText, type Handlers } from '../handlers';
import { daysInMonth, fullYear, julianDay, weekdayOf } from './calendar';

// The MM58274's registers. Each holds a digit, and the tens follow the units.
const CONTROL = 0xf130;
const SECOND = 0xf132;
const MINUTE = 0xf134;
const HOUR = 0xf136;
const DAY = 0xf138;
const MONTH = 0xf13a;
const YEAR = 0xf13c;
const WEEKDAY = 0xf13e;
const SETTINGS = 0xf13f;

const STOPPED = 0x05;
const RUNNING = 0x03;
const HOURS_24 = 0x01;

const TIME_FIELDS = [HOUR, MINUTE, SECOND];
const DATE_FIELDS = [MONTH, DAY, YEAR];
// Three fields. The last may be left out or have one digit, but then a blank must follow.
const TIME_SYNTAX = /^(\d\d?):(\d\d?)[: ](?: |(\d\d|\d(?= )))/;
const DATE_SYNTAX = /^(\d\d?)[-/](\d\d?)[-/ ](?: |(\d\d|\d(?= )))/;
const TEXT_LENGTH = 8;

const digit = (call: Call, register: number) => call.readByte(register) & 0x0f;
const field = (call: Call, register: number) => 10 * digit(call, register + 1) + digit(call, register);

function hasDigits(call: Call, register: number, largestTens: number): boolean {
  return digit(call, register) <= 9 && digit(call, register + 1) <= largestTens;
}

function answer(call: Call, ok: boolean): void {
  setComparison(call, ok ? 0 : FAILED);
}

function show(call: Call, fields: readonly number[], separator: string): void {
  const character = (register: number) => String.fromCharCode(0x30 + digit(call, register));
  const text = fields.map((register) => character(register + 1) + character(register)).join(separator);
  writeText(call, call.register(1) - 1, `${String.fromCharCode(TEXT_LENGTH)}${text}\0`);
}

/** The three numbers in the text at R1: none if it is blank, undefined if it is wrong. */
function parseFields(call: Call, syntax: RegExp): number[] | undefined {
  const address = call.register(1);
  const text = readText(call, address, Math.max(call.readByte(address - 1), 1));
  const start = text.search(/[^ ]/);
  if (start < 0) return [];
  // MDOS heeds the length only for the blanks around the fields.
  const match = syntax.exec(readText(call, address + start, TEXT_LENGTH));
  if (!match) return undefined;
  const [whole, first, second, third = ''] = match;
  if (third !== '' && /[^ ]/.test(text.slice(start + whole.length))) return undefined;
  return [first, second, third].map(Number);
}

/** Stops the clock while it changes, which also clears the tenths. */
function setClock(call: Call, fields: readonly number[], values: readonly number[], setMore?: () => void): void {
  call.writeByte(CONTROL, STOPPED);
  fields.forEach((register, i) => {
    call.writeByte(register + 1, Math.floor(values[i] / 10));
    call.writeByte(register, values[i] % 10);
  });
  setMore?.();
  call.writeByte(CONTROL, RUNNING);
}

function setTime(call: Call): boolean {
  const values = parseFields(call, TIME_SYNTAX);
  if (!values?.length) return values !== undefined;
  const [hour, minute, second] = values;
  if (hour > 23 || minute > 59 || second > 59) return false;
  setClock(call, TIME_FIELDS, values);
  return true;
}

function setDate(call: Call): boolean {
  const values = parseFields(call, DATE_SYNTAX);
  if (!values?.length) return values !== undefined;
  const [month, day, year] = values;
  if (day === 0 || day > daysInMonth(month, year)) return false;
  setClock(call, DATE_FIELDS, values, () => {
    call.writeByte(WEEKDAY, weekdayOf(month, day, fullYear(year)));
    call.writeByte(SETTINGS, ((year % 4) << 2) | HOURS_24);
  });
  return true;
}

function isDateValid(call: Call): boolean {
  if (!hasDigits(call, DAY, 3) || !hasDigits(call, MONTH, 1) || !hasDigits(call, YEAR, 9)) return false;
  const [month, day, year] = DATE_FIELDS.map((register) => field(call, register));
  return month >= 1 && month <= 12 && day >= 1 && digit(call, WEEKDAY) === weekdayOf(month, day, fullYear(year));
}

/** The calls of library 9 that concern time. They keep nothing: all is in the clock chip, which programs also read. */
export const CLOCK_HANDLERS: Handlers = {
  checkTime: (call) =>
    answer(call, hasDigits(call, HOUR, 2) && hasDigits(call, MINUTE, 5) && hasDigits(call, SECOND, 5)),
  getTime: (call) => show(call, TIME_FIELDS, ':'),
  setTime: (call) => answer(call, setTime(call)),
  checkDate: (call) => answer(call, isDateValid(call)),
  getDate: (call) => show(call, DATE_FIELDS, '-'),
  setDate: (call) => answer(call, setDate(call)),
  weekday: (call) => call.setRegister(1, digit(call, WEEKDAY) & 7),

  julianDay(call) {
    const day = julianDay(call.register(1), call.register(2), call.register(3));
    call.setRegister(1, day >>> 16);
    call.setRegister(2, day);
  },
};
