import { counted } from '../../../common/counted';
import { isProgram, isVariable, type TiFile } from '../files/tiFile';
import { StorageError } from '../storageError';
import { writeWholeFile, type Directory } from '../volume';

/** A PAB's record number is a word. */
const MOST_FIXED_RECORDS = 0xffff;

/**
 * Writes a file that the user has given. Throws a StorageError with a message for them, which promises that nothing was
 * changed: the caller must then drop the volume unsaved.
 */
export function storeFile(directory: Directory, file: TiFile): void {
  const { name, header } = file;
  try {
    if (!isProgram(header) && !isVariable(header) && header.records > MOST_FIXED_RECORDS) {
      throw new StorageError('full', `a file holds at most ${MOST_FIXED_RECORDS} fixed records`);
    }
    writeWholeFile(directory, file);
  } catch (error) {
    if (!(error instanceof StorageError)) throw error;
    const what = `${name} (${counted(header.sectors + 1, 'sector')})`;
    throw new StorageError(error.kind, `${what} cannot be stored: ${error.message}; nothing was changed`);
  }
}
