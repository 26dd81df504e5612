import { STEPS_PER_SECOND } from "../../generated/codes.ts";
import { Register, SYNC0_ACTIVE } from "../../generated/ethercat-codes.ts";
import { touches, type Memory } from "./registers.ts";

export const STEP_ns = 1e9 / STEPS_PER_SECOND;
const WORD = 2 ** 32;
const SIGN = 0x8000_0000;

/** Drift control pulls the clock by at most this share of the time since its last input, plus a little. */
const SLEW = 1e-3;
const LEAST_PULL_ns = 100;

/**
 * The distributed clock. Local time is the drive's simulated time since power-on, which a double holds
 * exactly for 104 days. System time needs all 64 bits, so it is worked in halves, without allocation.
 */
export class DistributedClock {
  /** The step ahead of which SYNC0 next reaches the firmware. */
  nextSyncStep = Infinity;
  /** 0 unless SYNC0 is active. */
  cycle_ns = 0;
  /**
   * Keeps only the number of cycles until SYNC0's start, not its phase. A master takes the phase from its
   * wall clock, and a run that must repeat exactly cannot depend on that.
   */
  onGrid = false;
  private active = false;
  private powerOnStep = 0;
  private pull_ns = 0;
  private lastPull_ns = 0;
  /** In local time. */
  private nextPulse_ns = Infinity;

  constructor(
    private readonly memory: Memory,
    private readonly time: { readonly steps: number },
  ) {}

  get local_ns(): number {
    return (this.time.steps - this.powerOnStep) * STEP_ns + this.pull_ns;
  }

  powerOn(): void {
    this.powerOnStep = this.time.steps;
    this.pull_ns = this.lastPull_ns = this.cycle_ns = 0;
    this.active = false;
    this.nextPulse_ns = this.nextSyncStep = Infinity;
  }

  /** Brings the registers up to date for a read, by a frame that took `transit_ns` to get here. */
  refresh(address: number, end: number, transit_ns: number): void {
    if (touches(address, end, Register.SystemTime, 8)) {
      this.storeSystemTime(Register.SystemTime, this.local_ns + transit_ns);
    }
  }

  /** Latches when a frame came in, and when it came back through port 1 if `loop_ns` is not 0. */
  latch(transit_ns: number, loop_ns: number): void {
    const { memory } = this;
    const arrival_ns = this.local_ns + transit_ns;
    memory.set32(Register.ReceiveTimes, arrival_ns);
    if (loop_ns > 0) memory.set32(Register.ReceiveTimes + 4, arrival_ns + loop_ns);
    memory.set32(Register.ReceiveTimeOfUnit, arrival_ns);
    memory.set32(Register.ReceiveTimeOfUnit + 4, Math.floor(arrival_ns / WORD));
  }

  /** A write of the system time does not set the clock, but steers it toward the time written. */
  steer(reference_ns: number, transit_ns: number): void {
    const { memory } = this;
    const now_ns = this.local_ns;
    const own_ns = now_ns + transit_ns + memory.u32(Register.TimeOffset) - memory.u32(Register.TimeDelay);
    const lead_ns = (own_ns - reference_ns) | 0;
    const limit_ns = LEAST_PULL_ns + Math.floor(SLEW * Math.max(0, now_ns - this.lastPull_ns));
    const pull_ns = Math.max(-limit_ns, Math.min(limit_ns, lead_ns));
    this.pull_ns -= pull_ns;
    this.lastPull_ns = now_ns;
    memory.set32(Register.TimeDifference, lead_ns < 0 ? SIGN - lead_ns : lead_ns);
  }

  /** Follows a write of the offset or the SYNC unit's registers. */
  configure(address: number, end: number, transit_ns: number): void {
    const { memory } = this;
    if (!touches(address, end, Register.TimeOffset, Register.Sync0Cycle + 4 - Register.TimeOffset)) return;
    const wasActive = this.active;
    this.active = (memory.u8(Register.SyncActivation) & SYNC0_ACTIVE) === SYNC0_ACTIVE;
    this.cycle_ns = this.active ? memory.u32(Register.Sync0Cycle) : 0;
    if (!this.active) this.nextPulse_ns = this.nextSyncStep = Infinity;
    const restarts = touches(address, end, Register.SyncStartTime, 8) && this.nextPulse_ns === Infinity;
    const isMoved = touches(address, end, Register.TimeOffset, 8);
    if (this.active && (!wasActive || restarts || isMoved)) this.arm(transit_ns);
  }

  /** The pulse that was due has fired: finds the next. */
  pulse(): void {
    const { cycle_ns } = this;
    if (cycle_ns === 0) {
      this.nextPulse_ns = this.nextSyncStep = Infinity;
      return;
    }
    this.nextPulse_ns +=
      cycle_ns * Math.max(1, Math.floor((this.local_ns - this.nextPulse_ns) / cycle_ns) + 1);
    this.storeSystemTime(Register.SyncStartTime, this.nextPulse_ns);
    // A drive locks its PWM to SYNC0, so a clock that is being steered must not dither between two steps.
    const due = this.stepOfPulse();
    const locked = this.time.steps + cycle_ns / STEP_ns;
    const holds = Number.isInteger(locked) && Math.abs(due - locked) <= 1;
    this.nextSyncStep = holds ? locked : Math.max(due, this.time.steps + 1);
  }

  /** The unit waits for the system time to equal the start time, so one that has passed never comes. */
  private arm(transit_ns: number): void {
    const { local_ns, cycle_ns } = this;
    const { view } = this.memory;
    const start = view.getBigUint64(Register.SyncStartTime, true);
    const start_ns = Number(BigInt.asIntN(64, start - view.getBigUint64(Register.TimeOffset, true)));
    this.nextPulse_ns = start_ns >= local_ns ? start_ns : Infinity;
    if (this.onGrid && cycle_ns > 0) {
      const cycles = Math.max(1, Math.ceil((this.nextPulse_ns - local_ns - transit_ns) / cycle_ns));
      this.nextPulse_ns = (Math.floor(local_ns / cycle_ns) + cycles) * cycle_ns;
    }
    this.nextSyncStep = this.stepOfPulse();
  }

  private stepOfPulse(): number {
    return this.powerOnStep + Math.ceil((this.nextPulse_ns - this.pull_ns) / STEP_ns);
  }

  private storeSystemTime(register: number, local_ns: number): void {
    const { memory } = this;
    const sum = local_ns + memory.u32(Register.TimeOffset);
    memory.set32(register, sum);
    memory.set32(register + 4, Math.floor(sum / WORD) + memory.u32(Register.TimeOffset + 4));
  }
}
