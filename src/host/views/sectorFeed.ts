import { titleOf } from '../../geneve/target/calls/systemCall';
import type { Run } from './feed';
import type { TouchedSectors } from './messages';

/** Milliseconds between reports while the program runs. */
const INTERVAL = 100;

/** Tells the extension which sectors of disk images the last device call touched. */
export class SectorFeed {
  private reported: object | undefined;
  private due = 0;

  constructor(
    private readonly run: Run,
    private readonly send: (touched: TouchedSectors) => void,
  ) {}

  changed(): void {
    const { system, drives, calls } = this.run.target.geneve;
    // In the middle of a call, the sectors are still those of the one before.
    if (calls.pending?.pab) return;
    const { lastSectors } = system;
    if (lastSectors === this.reported || (this.run.debugged?.running && performance.now() < this.due)) return;
    this.reported = lastSectors;
    this.due = performance.now() + INTERVAL;
    const sectors = lastSectors.flatMap((access) => {
      const path = drives.mounted.get(access.device)?.path;
      return path === undefined ? [] : { ...access, path };
    });
    this.send({ call: calls.lastDeviceCall && titleOf(calls.lastDeviceCall), sectors });
  }
}
