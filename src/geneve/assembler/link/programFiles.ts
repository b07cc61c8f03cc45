import { basename, dirname, extname, join } from 'pathe';
import { decodeTiFile } from '../../storage/files/fileContainers';
import {
  hasProgramHeader,
  nextImageName,
  parseProgramImage,
  type ProgramImage,
} from '../../storage/files/programImage';
import { isProgram, programBytes } from '../../storage/files/tiFile';
import { BuildError, causeOf, wholeFile } from '../diagnostics';
import type { SourceFiles } from '../source/sourceFiles';
import { reading } from './loadModules';

/** A suffix that belongs to the host's name of a file, not to the TI name. */
const HOST_SUFFIX = /\.(tfi|tifiles?|v9t9)$/i;
/** More than a name's last character can count. */
const LONGEST_CHAIN = 64;

/** The contents of a PROGRAM file, if that is what these bytes are: in a container, or else with a program's header. */
export function programContents(bytes: Uint8Array): Uint8Array | undefined {
  const file = decodeTiFile(bytes);
  if (file) return isProgram(file.header) ? programBytes(file) : undefined;
  // A source may start with `PF` or ` G` too, but text has no control characters in the place of a length and address.
  const isText = bytes
    .subarray(0, 32)
    .every((byte) => byte >= 0x20 || byte === 0x09 || byte === 0x0a || byte === 0x0d || byte === 0x1a);
  const isWideText = bytes[0] === 0 && bytes[2] === 0 && bytes[4] === 0;
  return hasProgramHeader(bytes) && !isText && !isWideText ? bytes : undefined;
}

/** The host's path for the file that follows this one in a chain. */
export function nextImagePath(path: string): string {
  const suffix = HOST_SUFFIX.exec(path)?.[0] ?? '';
  return nextImageName(path.slice(0, path.length - suffix.length)) + suffix;
}

/** Reads a program image and those that follow it. Throws a BuildError. */
export function readChain(first: string, files: SourceFiles): ProgramImage[] {
  const images: ProgramImage[] = [];
  for (let path = first; images.length < LONGEST_CHAIN; path = findNext(path, files)) {
    const contents = reading(path, () => programContents(files.bytes(path)) ?? files.bytes(path));
    try {
      images.push(parseProgramImage(contents));
    } catch (error) {
      throw BuildError.at(wholeFile(path), causeOf(error, path));
    }
    if (!images[images.length - 1].more) return images;
  }
  throw BuildError.at(wholeFile(first), `the chain is longer than the limit of ${LONGEST_CHAIN} files`);
}

function findNext(path: string, files: SourceFiles): string {
  const expected = basename(nextImagePath(path));
  const suffix = extname(path);
  for (const name of [expected, nextImageName(basename(path, suffix)) + suffix]) {
    const found = files.findIn(dirname(path), [name], ['']);
    if (found) return found;
  }
  throw BuildError.at(wholeFile(path), `the program goes on in ${join(dirname(path), expected)}, which is missing`);
}
