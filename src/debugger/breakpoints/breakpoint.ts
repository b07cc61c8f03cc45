import { messageOf } from '../../common/messageOf';
import { checkNames, holds } from '../expressions/evaluate';
import { parseExpression } from '../expressions/parse';
import type { Expression } from '../expressions/syntax';
import type { Line, Site, Target, Watch } from '../target';
import { NotYetError } from '../values';
import { HitCount } from './hitCount';
import { LogMessage } from './logMessage';
import type { BreakpointRequest, Resolution } from './request';
import { resolve } from './resolve';

/** One breakpoint of any kind: where it is, and whether being met makes it stop. */
export class Breakpoint {
  readonly sites: readonly Site[] = [];
  readonly calls: readonly string[] = [];
  readonly watch?: Watch;
  readonly filter?: string;
  readonly source?: Line;
  /** False if it can never be met; `message` then says why. */
  readonly verified: boolean;
  readonly message?: string;
  readonly hitCount?: HitCount;
  private readonly condition?: Expression;
  private readonly logMessage?: LogMessage;

  constructor(
    readonly id: number,
    readonly request: BreakpointRequest,
    private readonly target: Target,
  ) {
    try {
      if (request.condition?.trim()) {
        this.condition = parseExpression(request.condition);
        checkNames(this.condition, target.environment());
      }
      if (request.hitCondition?.trim()) this.hitCount = new HitCount(request.hitCondition);
      if (request.logMessage) this.logMessage = new LogMessage(request.logMessage, target.environment());
      Object.assign(this, resolve(request, target) satisfies Resolution);
      this.verified = true;
    } catch (error) {
      this.verified = false;
      this.message = messageOf(error);
    }
  }

  /**
   * Says whether to stop, now that the breakpoint is met. A condition that cannot be worked out stops, with the
   * reason in `say`: passing over it would hide the very moment that the user is after.
   */
  meet(say: (text: string) => void): boolean {
    try {
      if (this.condition && !holds(this.condition, this.target.environment())) return false;
      if (this.hitCount && !this.hitCount.hit(this.target.cycles)) return false;
      if (this.logMessage) say(this.logMessage.render(this.target.environment()));
    } catch (error) {
      if (error instanceof NotYetError) return false;
      say(`A breakpoint's expression failed: ${messageOf(error)}`);
    }
    return !this.logMessage;
  }
}
