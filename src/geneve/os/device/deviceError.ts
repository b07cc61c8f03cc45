import { StorageError } from '../../storage/storageError';

/** The PAB's error byte. */
export const ERROR = {
  writeProtected: 0x20,
  badAttribute: 0x40,
  illegalOperation: 0x60,
  noRoom: 0x80,
  pastEnd: 0xa0,
  device: 0xc0,
  file: 0xe0,
} as const;

/** Ends a call with an error. It is no `Error`, since reading to the end of a file is routine and a stack trace is slow. */
export class DeviceError {
  /** `reason` completes "the call failed because…". */
  constructor(
    readonly code: number,
    readonly reason: string,
  ) {}
}

const STORAGE_ERRORS = { protected: ERROR.writeProtected, full: ERROR.noRoom, damaged: ERROR.device } as const;

/** Passes on anything that is not a reason for a call to fail. */
export function asDeviceError(error: unknown): DeviceError {
  if (error instanceof DeviceError) return error;
  if (error instanceof StorageError) return new DeviceError(STORAGE_ERRORS[error.kind], error.message);
  throw error;
}
