import { readFile } from 'node:fs/promises';
import { messageOf } from '../../common/messageOf';
import { PROFILE_VERSION, type CpuProfile, type ProfileLines } from './cpuProfile';

/** Our part of a .cpuprofile. Throws, naming the file, if it has none that this release reads. */
export async function readProfile(path: string): Promise<ProfileLines> {
  try {
    // An editor that has saved the file may have added a byte order mark.
    const text = (await readFile(path, 'utf8')).replace(/^\ufeff/, '');
    const lines = (JSON.parse(text) as Partial<CpuProfile> | null)?.geneve;
    if (lines && lines.version > PROFILE_VERSION) {
      throw new Error(`it is of version ${lines.version}, and this release reads ${PROFILE_VERSION}`);
    }
    if (lines?.version !== PROFILE_VERSION || !Array.isArray(lines.lines)) {
      throw new Error('it is no profile of a Geneve program');
    }
    return lines;
  } catch (error) {
    throw new Error(`${path}: ${messageOf(error)}`, { cause: error });
  }
}
