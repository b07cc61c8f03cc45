import { encodePab, operationOf, PAB_FIELDS, PAB_SIZE, readPab, type Pab } from '../../calls/pab';
import { hex } from '../../hex';
import { printable } from '../../storage/bytes';
import { appendExtent, showExtents, type Extent } from '../../storage/fileSystem/layout';
import type { SectorDisk } from '../../storage/image/sectorDisk';
import { StorageError } from '../../storage/storageError';
import type { Call, StepDetail, SteppedCall } from '../call';
import { asDeviceError } from './deviceError';
import type { Target } from './names';
import { STEP } from './operations/steps';
import { procedureFor } from './procedures';
import { Request, type Procedure, type Step, type Surroundings, type Work } from './request';

export interface SectorAccess {
  readonly device: string;
  readonly sector: number;
  readonly written: boolean;
}

/** What a call leaves behind for the debugger. */
export interface Outcome {
  readonly failure: string | undefined;
  readonly sectors: readonly SectorAccess[];
}

/** A drive answers at once, like a RAM disk: only the driver's own work takes time. */
const CYCLES_PER_STEP = 400;

/** One XOP 8, run a step at a time. As in MDOS, the driver works on a copy of the PAB, taken as the call begins. */
export class DeviceCall implements SteppedCall {
  readonly steps: readonly Step[];
  next = 0;
  done = false;

  private readonly address: number;
  private readonly before: Pab;
  private readonly request: Request;
  private readonly work: Work;
  private readonly sectors: SectorAccess[] = [];
  private watched: { disk: SectorDisk; observer: SectorDisk['observer'] } | undefined;
  private failure: string | undefined;

  constructor(
    surroundings: Surroundings,
    private readonly call: Call,
    private readonly finish: (outcome: Outcome) => void,
  ) {
    this.address = call.register(0);
    this.before = readPab((address) => call.readByte(address), this.address);
    this.request = new Request(surroundings, call, { ...this.before, error: 0 });
    const procedure = procedureFor(this.before, (target) => this.watch(target));
    this.steps = [...procedure.steps, STEP.updatePab];
    this.work = this.run(procedure);
    this.work.next();
  }

  get title(): string {
    return `${operationOf(this.before) ?? hex(this.before.opcode, 2)} ${printable(this.before.name)}`;
  }

  advance(): void {
    this.call.spend(CYCLES_PER_STEP);
    // Only while a step runs, so that what the debugger looks at is not taken for the call's work.
    const { watched } = this;
    if (watched) watched.disk.observer = watched.observer;
    const { done, value } = this.work.next();
    if (watched) watched.disk.observer = undefined;
    this.done = done ?? false;
    this.next = done ? this.steps.length : this.steps.indexOf(value);
  }

  details(): StepDetail[] {
    const { pab, notes } = this.request;
    const changed = PAB_FIELDS.filter(({ name }) => pab[name] !== this.before[name]);
    const changes = changed.map((field) => ({
      name: field.label(pab),
      value: `${field.show(this.before)} -> ${field.show(pab)}`,
    }));
    return [
      ...(this.failure === undefined ? [] : [{ name: 'failure', value: this.failure }]),
      ...[...notes].map(([name, note]) => ({ name, ...note() })),
      ...this.sectorDetail('read', false),
      ...this.sectorDetail('written', true),
      ...(changes.length > 0
        ? [{ name: 'PAB changes', value: changes.map(({ name }) => name).join(', '), children: changes }]
        : []),
    ];
  }

  private *run(procedure: Procedure<Request>): Work {
    try {
      yield* procedure.run(this.request);
    } catch (error) {
      const { code, reason } = asDeviceError(error);
      this.request.pab.error = code;
      this.failure = printable(reason);
      // The cause lies with the host or the image, where the program's author would not look for it.
      if (error instanceof StorageError && error.kind !== 'full') {
        this.call.warn(`${this.title} failed: ${this.failure}.`);
      }
    }
    yield STEP.updatePab;
    this.writePab();
    this.finish({ failure: this.failure, sectors: this.sectors });
  }

  /** MDOS writes back all 16 bytes. Leaving out those that are the same keeps data breakpoints to real changes. */
  private writePab(): void {
    const before = encodePab(this.before);
    const after = encodePab(this.request.pab);
    const length = this.request.pab.name === this.before.name ? PAB_SIZE : after.length;
    for (let i = 0; i < length; i++) if (after[i] !== before[i]) this.call.writeByte(this.address + i, after[i]);
  }

  private watch({ device, drive }: Target): void {
    if (!drive.isFolder) {
      this.watched = {
        disk: drive.disk(),
        observer: (sector, written) => this.sectors.push({ device, sector, written }),
      };
    }
  }

  private sectorDetail(name: string, written: boolean): StepDetail[] {
    const numbers = new Set(this.sectors.filter((access) => access.written === written).map(({ sector }) => sector));
    const extents: Extent[] = [];
    for (const start of [...numbers].sort((a, b) => a - b)) appendExtent(extents, { start, length: 1 });
    return numbers.size > 0 ? [{ name, value: showExtents(extents) }] : [];
  }
}
