import { isAbsolute } from 'pathe';
import { messageOf } from '../../../common/messageOf';
import { printable } from '../../../geneve/storage/bytes';

/** Why a disk's folder turns something down. The codes are those of the editor's file systems. */
export class Refusal extends Error {
  constructor(
    readonly code: 'FileNotFound' | 'FileExists' | 'FileNotADirectory' | 'FileIsADirectory' | 'NoPermissions',
    message: string,
  ) {
    super(message);
  }
}

/** Runs `action`, and puts `subject` before the message of an error that does not start with a path. */
export function naming<T>(subject: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    const cause = messageOf(error);
    const message = printable(isAbsolute(cause) ? cause : `${subject}: ${cause}`);
    throw error instanceof Refusal ? new Refusal(error.code, message) : new Error(message, { cause: error });
  }
}
