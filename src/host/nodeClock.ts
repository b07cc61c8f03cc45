import type { HostClock } from '../debugger/pacer';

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
