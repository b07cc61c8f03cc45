import { messageOf } from '../../../../common/messageOf';
import type { AssemblyOptions } from '../../../assembler/assemble';
import type { Program } from '../../../assembler/buildProgram';
import { runControlFile } from '../../../assembler/controlFile/controlFile';
import { isControlFile } from '../../../assembler/controlFile/controlSyntax';
import { ModuleLoader } from '../../../assembler/link/loadModules';
import { SourceFiles } from '../../../assembler/source/sourceFiles';
import { isOnChip } from '../../../machine/memory/memory';
import { PAGE_SIZE } from '../../../machine/memory/pages';
import { getWord, SECTOR_SIZE } from '../../../storage/bytes';
import { decodeTiFile } from '../../../storage/files/fileContainers';
import { hasProgramHeader } from '../../../storage/files/programImage';
import { floppySizeIn } from '../../../storage/fileSystem/floppyLayout';
import type { HostReader } from '../../../storage/hostFiles';

const DRAM_SIZE = 0x40 * PAGE_SIZE;

export interface MdosImage {
  path: string;
  /** What goes to physical address 0. */
  bytes: Uint8Array;
  /** If it was built from source. Load addresses are physical ones. */
  source?: Pick<Program, 'debug' | 'segments'>;
}

/** Takes a plain, TIFILES or v9t9 image, or the GenLINK control file that makes one. Throws, naming the file. */
export function readMdosImage(path: string, host: HostReader, options: AssemblyOptions): MdosImage {
  const files = new SourceFiles(host, options.includeFolders);
  let bytes: Uint8Array;
  try {
    bytes = files.bytes(path);
    bytes = decodeTiFile(bytes)?.data ?? bytes;
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`, { cause: error });
  }
  const isLinked = whyNoImage(bytes) !== undefined && isLinkFile(path, files);
  const image = isLinked ? link(path, new ModuleLoader(files, options)) : { path, bytes };
  const cause = whyNoImage(image.bytes);
  if (cause) throw new Error(`${path}: ${isLinked ? 'what it saves is ' : ''}not an MDOS image: ${cause}`);
  return image;
}

function isLinkFile(path: string, files: SourceFiles): boolean {
  try {
    return isControlFile(files.lines(path));
  } catch {
    return false;
  }
}

function link(path: string, loader: ModuleLoader): MdosImage {
  const { saved } = runControlFile(path, loader);
  const image = saved.find(({ contents }) => !whyNoImage(contents[0])) ?? saved.at(0);
  if (!image) throw new Error(`${path}: it saves nothing; an MDOS image is saved with PSAVE, type 14`);
  const source = { debug: image.linker.debugInfo(), segments: image.linker.memory.segments() };
  return { path, bytes: image.contents[0], source };
}

function whyNoImage(bytes: Uint8Array): string | undefined {
  if (bytes.length < 4) return bytes.length === 0 ? 'it is empty' : 'it is too short';
  const [wp, pc] = [getWord(bytes, 0), getWord(bytes, 2)];
  if (isOnChip(wp) && (wp | pc) % 2 === 0 && pc >= 4 && pc < Math.min(bytes.length, PAGE_SIZE)) {
    return bytes.length > DRAM_SIZE ? `it is larger than the ${DRAM_SIZE >> 10} KB of RAM` : undefined;
  }
  if (bytes.length >= SECTOR_SIZE && floppySizeIn(bytes) !== undefined) {
    return 'it is a disk image; `geneve disk get` takes SYSTEM/SYS off it';
  }
  return hasProgramHeader(bytes) ? 'it is a program that runs under MDOS' : 'it does not start with a reset vector';
}
