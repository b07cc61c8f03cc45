import type { Machine } from '../../machine/machine';
import type { Drives } from '../../storage/drives/drives';
import { unlessRefused } from '../../storage/storageError';
import type { Call, SteppedCall } from '../call';
import { DeviceCall, type Outcome, type SectorAccess } from './deviceCall';
import type { OpenFileView } from './openFile';
import { OpenFiles, type OpenFilesState } from './openFiles';
import { sendToPort } from './operations/ports';
import type { Surroundings } from './request';

export interface DeviceLibraryState {
  readonly openFiles: OpenFilesState;
  readonly last: Outcome;
}

/** Library 8: files, disks and ports. */
export class DeviceLibrary {
  private readonly surroundings: Surroundings;
  private last: Outcome = { failure: undefined, sectors: [] };

  /** `output` takes what is sent to a port on which no file is mounted, a character for each byte. */
  constructor(machine: Machine, drives: Drives, output: (device: string, text: string) => void) {
    this.surroundings = { machine, drives, output, openFiles: new OpenFiles(drives) };
  }

  /** Why the last call failed: `the file is DIS/VAR 80, the PAB asks for DIS/FIX 80`. */
  get lastFailure(): string | undefined {
    return this.last.failure;
  }

  /** The sectors of an image that the last call touched, in order. */
  get lastSectors(): readonly SectorAccess[] {
    return this.last.sectors;
  }

  begin(call: Call): SteppedCall {
    return new DeviceCall(this.surroundings, call, (outcome) => (this.last = outcome));
  }

  /** Sends bytes to a port on behalf of another library, which has no way to report that its file is full. */
  printRaw(device: string, text: string): void {
    unlessRefused(() => sendToPort(this.surroundings, device, text));
  }

  openFiles(): OpenFileView[] {
    return this.surroundings.openFiles.all.map((file) => file.view());
  }

  save(): DeviceLibraryState {
    return { openFiles: this.surroundings.openFiles.save(), last: this.last };
  }

  restore(state: DeviceLibraryState): void {
    this.surroundings.openFiles.restore(state.openFiles);
    this.last = state.last;
  }
}
