/** Why a disk's folder turns something down. The codes are those of the editor's file systems. */
export class Refusal extends Error {
  constructor(
    readonly code: 'FileNotFound' | 'FileExists' | 'FileNotADirectory' | 'FileIsADirectory' | 'NoPermissions',
    message: string,
  ) {
    super(message);
  }
}
