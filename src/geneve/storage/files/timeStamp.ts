/**
 * A directory's time stamp as 32 bits: the time word `hhhhhmmmmmmsssss` (half seconds), then the date word
 * `yyyyyyymmmmddddd` (year modulo 100). 0 is unset.
 */
export type TimeStamp = number;

export interface StampFields {
  /** 0 to 99, as stored. */
  year: number;
  month: number;
  day: number;
  hour: number;
  minute: number;
  second: number;
}

/** `time` holds the calendar fields as `Date.UTC` gives them. */
export function stampOf(time: number): TimeStamp {
  const date = new Date(time);
  const timeWord = (date.getUTCHours() << 11) | (date.getUTCMinutes() << 5) | (date.getUTCSeconds() >> 1);
  const dateWord = ((date.getUTCFullYear() % 100) << 9) | ((date.getUTCMonth() + 1) << 5) | date.getUTCDate();
  return timeWord * 0x10000 + dateWord;
}

export function stampFields(stamp: TimeStamp): StampFields {
  return {
    year: (stamp >>> 9) & 0x7f,
    month: (stamp >>> 5) & 0x0f,
    day: stamp & 0x1f,
    hour: stamp >>> 27,
    minute: (stamp >>> 21) & 0x3f,
    second: ((stamp >>> 16) & 0x1f) * 2,
  };
}

/** Two-digit years below `firstYear` belong to the next century. */
export function fullYear(year: number, firstYear = 1980): number {
  return year + 1900 < firstYear ? year + 2000 : year + 1900;
}

/** `2014-11-15 11:43:56`, or undefined if unset. */
export function showStamp(stamp: TimeStamp): string | undefined {
  if (stamp === 0) return undefined;
  const { year, month, day, hour, minute, second } = stampFields(stamp);
  const two = (value: number) => String(value).padStart(2, '0');
  return `${fullYear(year)}-${two(month)}-${two(day)} ${two(hour)}:${two(minute)}:${two(second)}`;
}
