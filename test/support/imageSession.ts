import { programFile } from '../../src/geneve/storage/files/tiFile';
import { DeviceSession, pattern } from './deviceSession';
import { memoryFiles } from './memoryFiles';

export const FILES = [programFile('A', pattern(600)), programFile('B', pattern(600, 1))];

/** A run with an image, whose path is /w. */
export const start = (image, device = 'DSK1') => new DeviceSession(memoryFiles({ '/w': image }), { [device]: '/w' });

export function changed(image, change) {
  const copy = image.slice();
  change(copy);
  return copy;
}
