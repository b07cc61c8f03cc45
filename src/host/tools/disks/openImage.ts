import { statSync } from 'node:fs';
import { basename, dirname, normalize } from 'pathe';
import { HostWriter } from '../../../geneve/storage/drives/hostWriter';
import { ImageMedium } from '../../../geneve/storage/drives/imageMedium';
import { ImageVolume } from '../../../geneve/storage/fileSystem/imageVolume';
import type { Volume } from '../../../geneve/storage/volume';
import { nodeFiles } from '../../nodeFiles';
import { RunLog } from '../../undo/runLog';
import { existing, placeOf, type Place } from './entries';
import { naming, Refusal } from './refusal';

/** A hard disk's image can be large. */
const MOST_CACHED = 4;

interface OpenImage {
  medium: ImageMedium;
  /** Why it is not written to, if so. */
  protection: string | undefined;
  /** Milliseconds since 1970. It goes on when undo puts back an older time of modification. */
  changed: number;
}

const cache = new Map<string, OpenImage & { version: string }>();

/** Splits a path that leads into an image, such as /disks/work.dsk/SRC/MAIN. */
export function locate(path: string): { image: string; names: string[] } {
  const names: string[] = [];
  let image = normalize(path).replace(/(?<=.)\/$/, '');
  for (; !nodeFiles.stat(image) && dirname(image) !== image; image = dirname(image)) names.unshift(basename(image));
  if (nodeFiles.stat(image)?.kind !== 'file') throw new Refusal('FileNotFound', `${path}: there is no such disk image`);
  return { image, names };
}

/** The image as it now is on the host. Throws, naming it, if it is none. */
export function openImage(given: string): OpenImage {
  const path = nodeFiles.realPath(given);
  const { ino, size, mtimeMs, ctimeMs } = statSync(path);
  const version = [ino, size, mtimeMs, ctimeMs].join();
  const known = cache.get(path);
  const image = known?.version === version ? known : { ...read(path), changed: Math.floor(ctimeMs), version };
  cache.delete(path);
  cache.set(path, image);
  for (const oldest of [...cache.keys()].slice(0, -MOST_CACHED)) cache.delete(oldest);
  return image;
}

/** Looks at what a path into an image leads to. Throws if nothing is there. */
export function looking<T>(path: string, look: (place: Place, volume: Volume, image: OpenImage) => T): T {
  const { image, names } = locate(path);
  return naming(image, () => {
    const open = openImage(image);
    const volume = new ImageVolume(open.medium.disk);
    return look(existing(placeOf(volume, names)), volume, open);
  });
}

/** Changes an image wholly if `change` returns, and not at all if it throws. Each change is one run to undo. */
export function changing(path: string, change: (place: Place, volume: Volume) => void): void {
  const { image, names } = locate(path);
  naming(image, () => {
    const { medium, protection } = read(nodeFiles.realPath(image));
    if (protection) throw new Refusal('NoPermissions', protection);
    if (names.length === 0) throw new Refusal('NoPermissions', 'the image itself is not changed from inside it');
    const volume = new ImageVolume(medium.disk);
    change(placeOf(volume, names), volume);
    cache.delete(medium.path);
    medium.flush(new HostWriter(nodeFiles, new RunLog()));
  });
}

function read(path: string): Omit<OpenImage, 'changed'> {
  const medium = new ImageMedium(nodeFiles, path);
  return { medium, protection: medium.damage() ?? medium.writeProtection() };
}
