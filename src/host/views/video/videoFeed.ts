import { idOfPlace } from '../../../debugger/breakpoints/dataId';
import { placeAt } from '../../../geneve/target/addressSpaces';
import { Feed, type Run } from '../feed';
import { paint, vramAddress, type Drawing } from './drawing';
import type { Point, Sheet, Spot, VideoMessages, VideoTab, VramRange } from './messages';
import { describeRegisters } from './registerRows';
import { drawTab } from './tabs';

/** An extension cannot add to the editor's list of data breakpoints, so the inspector keeps its own. */
const BREAKPOINT_GROUP = 'video inspector';

/** Draws the video inspector's open tab, and says what lies behind the pixel that is pointed at. */
export class VideoFeed extends Feed<'video'> {
  protected readonly interval = 200;
  private readonly vdp = this.run.target.geneve.machine.vdp;
  private tab: VideoTab | undefined;
  private point: Point | undefined;
  private sheetIsStale = true;
  private sheetDue = 0;

  /** `watches` are the breakpoints of the run before a restart. */
  constructor(
    run: Run,
    post: (message: VideoMessages['output']) => void,
    public watches: readonly VramRange[],
  ) {
    super(run, post);
    if (watches.length > 0) this.arm(watches);
  }

  override changed(): void {
    this.sheetIsStale = true;
    super.changed();
  }

  protected handle(message: VideoMessages['input']): void {
    if (message.kind === 'tab') {
      this.tab = message.tab;
      this.point = undefined;
      this.sheetIsStale = true;
      this.sheetDue = 0;
    } else if (message.kind === 'point') {
      this.point = message.point;
    } else {
      const { address, length } = message.range;
      const others = this.watches.filter((each) => each.address !== address || each.length !== length);
      this.arm(message.on ? [...others, { address, length }] : others);
    }
    this.hurry();
  }

  protected override visibilityChanged(): void {
    this.tab = undefined;
  }

  protected update(): void {
    const { tab, vdp } = this;
    if (!tab) return;
    vdp.catchUp();
    const { drawings, note } = drawTab(tab, vdp);
    // Pointing asks for an update at each move of the mouse, which is no reason to paint so often.
    if (this.sheetIsStale && (!this.running || performance.now() >= this.sheetDue)) {
      this.sheetIsStale = false;
      this.sheetDue = performance.now() + this.interval / 2;
      this.sendIfNew(this.sheet(tab, drawings, note));
    }
    const canWatch = this.run.debugged !== undefined;
    this.sendIfNew({ kind: 'spot', spot: this.spot(drawings), watches: canWatch ? [...this.watches] : [], canWatch });
  }

  private sheet(tab: VideoTab, drawings: Drawing[], note: string | undefined): Sheet {
    const { vdp, vdpPorts } = this.run.target.geneve.machine;
    return {
      kind: 'sheet',
      tab,
      mode: vdp.mode.name,
      figures: drawings.map(paint),
      registers: tab === 'registers' ? describeRegisters(vdp, vdpPorts.address) : [],
      note,
    };
  }

  /** The mode may have changed since the user pointed. */
  private spot(drawings: Drawing[]): Spot | undefined {
    if (!this.point) return undefined;
    const { figure, x, y } = this.point;
    const drawing = drawings.at(figure);
    if (!drawing || x >= drawing.width || y >= drawing.height) return undefined;
    return drawing.spotAt(x, y);
  }

  private arm(watches: readonly VramRange[]): void {
    const requests = watches.map(({ address, length }) => {
      const place = placeAt({ space: 'vram', start: address }, length, `VRAM ${vramAddress(address)}`);
      // Negative, to stay clear of the editor's ids, and the same for as long as the range is.
      const id = -(address * 0x100 + length);
      return { id, request: { kind: 'data', id: idOfPlace(place), access: 'write' } as const };
    });
    this.run.debugged?.breakpoints.set(BREAKPOINT_GROUP, requests);
    this.watches = watches;
  }
}
