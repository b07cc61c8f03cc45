import { titleOf, type SystemCall } from '../../geneve/target/calls/systemCall';
import type { System } from '../../geneve/target/systems/system';
import type { Run } from './feed';
import type { TouchedSectors } from './messages';

/** Milliseconds between reports while the program runs. */
const INTERVAL = 100;

/** The last device call, as of a cycle at which none was under way. */
interface Sighting {
  cycle: number;
  call: SystemCall | undefined;
  sectors: System['lastSectors'];
}

const NOTHING: Sighting = { cycle: 0, call: undefined, sectors: [] };

/** Tells the extension which sectors of disk images the last device call touched. */
export class SectorFeed {
  private latest = NOTHING;
  private reported: Sighting | undefined;
  private due = 0;

  constructor(
    private readonly run: Run,
    private readonly send: (touched: TouchedSectors) => void,
  ) {
    // A program that is busy with a disk is hardly ever found between two calls.
    run.target.geneve.calls.listeners.push(({ pab }) => pab && this.look());
  }

  changed(): void {
    const { debugged, target } = this.run;
    const { drives, calls } = target.geneve;
    if (!calls.pending?.pab) this.look();
    else if (this.latest.cycle > target.cycles) this.latest = NOTHING;

    const { call, sectors } = this.latest;
    const isKnown = sectors === this.reported?.sectors && call === this.reported.call;
    if (isKnown || (debugged?.running && performance.now() < this.due)) return;
    this.reported = this.latest;
    this.due = performance.now() + INTERVAL;
    const onImages = sectors.flatMap((access) => {
      const path = drives.mounted.get(access.device)?.path;
      return path === undefined ? [] : { ...access, path };
    });
    this.send({ call: call && titleOf(call), sectors: onImages });
  }

  private look(): void {
    const { cycles, geneve } = this.run.target;
    this.latest = { cycle: cycles, call: geneve.calls.lastDeviceCall, sectors: geneve.system.lastSectors };
  }
}
