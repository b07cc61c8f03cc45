// A name after COPY or ADD is written for its author's own disks. These are the paths that it may mean on the host.

/** `DSK1.`, `HDS2.` and the like. */
export const DEVICE_PATH = /^(?:DSK|HDS|WDS|SCS|IDE|RAM|TIP)[0-9A-Z]?\./i;

/** The paths that a name may stand for, as lists of parts, the likeliest first. */
export function readingsOf(name: string): string[][] {
  const hostParts = name
    .replace(/^[A-Z]:/i, '')
    .split(/[\\/]/)
    .filter(Boolean);
  const tails = (parts: string[]) => parts.flatMap((part, first) => (/^\.\.?$/.test(part) ? [] : [parts.slice(first)]));
  if (DEVICE_PATH.test(name)) {
    const parts = name.split(/[.\\]/).slice(1);
    // `DSK1.FILE.ASM` names a host file, and `DSK1.GAME/S` a TI file whose slash the host had to replace.
    const whole = name.slice(name.indexOf('.') + 1).split(/[\\/]/);
    const slashless = name.includes('/')
      ? [...'._-'].map((mark) => parts.map((part) => part.replaceAll('/', mark)))
      : [];
    return [...[parts, ...slashless].flatMap(tails), whole].sort((a, b) => b.join().length - a.join().length);
  }
  if (/^([A-Z]:|[\\/])/i.test(name)) return tails(hostParts);
  return hostParts.length ? [hostParts] : [];
}

/** A file that does not exist yet cannot show that a dot in a device's path starts a suffix. */
export function readingsToWrite(name: string): string[][] {
  return readingsOf(name).filter((parts) => !DEVICE_PATH.test(name) || !/[./]/.test(parts.join()));
}
