import { DAYS_IN_MONTH } from '../../machine/clock';

/** 2 September 1752, Britain's last day on the Julian calendar. */
const LAST_JULIAN_DAY = 2361221;

/** The clock has two digits for the year, which stand for 1987 to 2086. */
export function fullYear(year: number): number {
  return year + (year < 87 ? 2000 : 1900);
}

export function daysInMonth(month: number, year: number): number {
  return month === 2 && year % 4 === 0 ? 29 : (DAYS_IN_MONTH[month - 1] ?? 0);
}

/**
 * By MDOS's reckoning, which is right for the clock's years. It applies the rule for centuries two months early in
 * January and February and a year late after that, so that 1 March 1900 is a day too high.
 */
export function julianDay(month: number, day: number, year: number): number {
  const years = year + 4712;
  const februaryTenths = month < 3 ? 0 : year % 4 === 0 ? 13 : 23;
  const daysBeforeMonth = Math.floor((306 * month - 300 - februaryTenths) / 10);
  const julian = 365 * years + ((years - 1) >> 2) + daysBeforeMonth + day;
  if (julian <= LAST_JULIAN_DAY) return julian;
  const centuries = Math.floor((year - (month < 3 ? 300 : 301)) / 100);
  return julian - ((3 * centuries) >> 2) - 1;
}

/** 1 for Sunday. */
export function weekdayOf(month: number, day: number, year: number): number {
  return ((julianDay(month, day, year) + 1) % 7) + 1;
}
