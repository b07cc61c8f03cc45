import type { HostClock } from '../debugger/motion/pacer';

/** The local calendar's fields as `Date.UTC` would take them, which is how the Geneve's clock is set. */
export function localTime(time = Date.now()): number {
  return time - new Date(time).getTimezoneOffset() * 60_000;
}

export const nodeClock: HostClock = {
  now: () => performance.now(),

  after(milliseconds, callback) {
    if (milliseconds === 0) {
      const immediate = setImmediate(callback);
      return () => clearImmediate(immediate);
    }
    const timer = setTimeout(callback, milliseconds);
    return () => clearTimeout(timer);
  },
};
