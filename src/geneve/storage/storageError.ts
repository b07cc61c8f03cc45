/** Why a volume refuses. Each kind becomes a PAB error; the message tells the user the cause. */
export class StorageError extends Error {
  constructor(
    readonly kind: 'protected' | 'full' | 'damaged',
    message: string,
  ) {
    super(message);
  }
}

/** The result of `read`, or undefined where a volume refuses it. */
export function unlessRefused<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof StorageError) return undefined;
    throw error;
  }
}
