import { InputFunction } from "../../codes";
import { Dwell } from "../dwell";
import { NO_INPUT } from "../inputs";
import { Control, Motion } from "../motion";
import { End, endToward } from "../travel-limits";
import { HARD_STOP, HomingMethod } from "./homing-method";

export enum SearchStage {
  /** Walking the legs of the path. */
  Switch,
  Index,
  Found,
  /** The switches are not where the method expects them. */
  Lost,
}

const FORWARD = 0x46; // F
const LOWER_CASE = 0x20;
/** Shorter than any stall protection. */
const HARD_STOP_TIME_MS = 50;

/** Walks the path of a homing method: it watches the switches and the index, and says which way to go. */
export class HomingSearch {
  /** Magnitudes, in the trajectory's units, for the legs in capitals and those in lower case. */
  fastVelocity: i64 = 0;
  slowVelocity: i64 = 0;
  /** An index within so many counts after a switch's edge is passed over. */
  blindZone: i32 = 0;

  stage: SearchStage = SearchStage.Lost;
  /** What the present leg asks for. */
  velocity: i64 = 0;
  home: i64 = 0;

  private method: HomingMethod = new HomingMethod(0, InputFunction.None, false, "");
  private path: string = "";
  private leg: i32 = 0;
  private direction: i32 = 0;
  private wasOn: bool = false;
  private awaitsOn: bool = false;
  private mayTurnAtLimit: bool = false;
  private reference: i64 = 0;
  private stalled: Dwell = new Dwell(HARD_STOP_TIME_MS);

  constructor(private motion: Motion) {}

  /** From the switch's edge to home, or 0 if the method did not use both a switch and the index. */
  get indexDistance(): i32 {
    return this.method.signal == InputFunction.None ? 0 : <i32>abs(this.home - this.reference);
  }

  /** The `End` on whose switch's very edge home lies, or 0. */
  get endAtHome(): i32 {
    const signal = this.method.signal;
    const isOnLimit = signal == InputFunction.PositiveLimit || signal == InputFunction.NegativeLimit;
    return isOnLimit && !this.method.usesIndex ? endToward(-this.direction) : 0;
  }

  begin(method: HomingMethod): void {
    this.method = method;
    this.stage = SearchStage.Switch;
    this.stalled.reset();
    this.wasOn = method.signal > InputFunction.None && this.motion.inputs.isActive(method.signal);
    this.follow(this.wasOn ? method.whenOn : method.whenOff);
    this.mayTurnAtLimit = !this.wasOn && method.afterLimit.length > 0;
    if (method.signal == InputFunction.None) this.passReference(this.motion.positionDemand);
  }

  step(): void {
    if (this.stage == SearchStage.Switch) this.watchSwitch();
    if (this.stage == SearchStage.Index) this.watchIndex();
    if (this.stage < SearchStage.Found) this.watchLimits();
  }

  /** Feels for a hard stop. */
  tick(): void {
    if (this.stage != SearchStage.Switch || this.method.signal != HARD_STOP) return;
    const motion = this.motion;
    const loop = motion.cascade.speedLoop;
    const isPushing = loop.saturated && loop.torque_Nm * <f32>this.direction > 0;
    if (!this.stalled.update(isPushing && motion.isAtRest)) return;
    motion.release();
    motion.use(Control.Position);
    this.beginLeg(1);
    this.passReference(motion.feedback.position);
  }

  private follow(path: string): void {
    this.path = path;
    this.awaitsOn = !this.wasOn;
    this.beginLeg(0);
  }

  private beginLeg(leg: i32): void {
    this.leg = leg;
    if (leg >= this.path.length) return;
    const letter = this.path.charCodeAt(leg);
    this.direction = (letter & ~LOWER_CASE) == FORWARD ? 1 : -1;
    this.velocity = (letter & LOWER_CASE ? this.slowVelocity : this.fastVelocity) * this.direction;
  }

  private watchSwitch(): void {
    const inputs = this.motion.inputs;
    const signal = this.method.signal;
    if (signal == HARD_STOP || inputs.isActive(signal) == this.wasOn) return;
    this.wasOn = !this.wasOn;
    const n = inputs.find(signal);
    if (n == NO_INPUT || this.wasOn != this.awaitsOn) return;
    // Braking can carry the axis right across a narrow switch: only an edge met the leg's way counts.
    if (this.leg > 0 && inputs.at(n).edgeDirection == -this.direction) return;
    this.awaitsOn = !this.awaitsOn;
    this.mayTurnAtLimit = false;
    this.beginLeg(this.leg + 1);
    if (this.leg == this.path.length) this.passReference(inputs.at(n).edgePosition);
  }

  private passReference(position: i64): void {
    this.home = this.reference = position;
    this.stage = this.method.usesIndex ? SearchStage.Index : SearchStage.Found;
  }

  /** The index may have gone by while the switch's edge was still in the input filter. */
  private watchIndex(): void {
    const feedback = this.motion.feedback;
    const index = feedback.indexPosition;
    const blindZone = this.method.signal == InputFunction.None ? 0 : this.blindZone;
    const isBeyondReference = (index - this.reference) * this.direction > blindZone;
    const isBehind = (feedback.position - index) * this.direction >= 0;
    if (feedback.indexCount == 0 || !isBeyondReference || !isBehind) return;
    this.home = index;
    this.stage = SearchStage.Found;
  }

  private watchLimits(): void {
    const signal = this.method.signal;
    const switches = this.motion.limits.switches;
    if (switches == 0 || signal == HARD_STOP) return;
    const isOnHomeToo = signal == InputFunction.HomeSwitch && this.motion.inputs.isActive(signal);
    if (switches == (End.Positive | End.Negative) || isOnHomeToo) {
      this.stage = SearchStage.Lost;
    } else if (switches & endToward(this.direction)) {
      if (this.mayTurnAtLimit) this.follow(this.method.afterLimit);
      else this.stage = SearchStage.Lost;
      this.mayTurnAtLimit = false;
    }
  }
}
