import { AlEvent, Register } from "../../generated/ethercat-codes.ts";
import type { DistributedClock } from "./clock.ts";
import type { Memory } from "./registers.ts";

const CLOCK_PERIOD_ns = 40;

/** The process data watchdog. It is expired until first fed, and is only worked out when someone looks. */
export class Watchdog {
  private running = false;
  private fed_ns = 0;
  /** 0 if it is switched off. */
  private time_ns = 0;

  constructor(
    private readonly memory: Memory,
    private readonly clock: DistributedClock,
  ) {}

  powerOn(): void {
    this.running = false;
    this.configure();
  }

  /** Takes up the registers after a write. */
  configure(): void {
    const { memory } = this;
    const tick_ns = (memory.u16(Register.WatchdogDivider) + 2) * CLOCK_PERIOD_ns;
    this.time_ns = memory.u16(Register.WatchdogTime) * tick_ns;
    this.publish();
  }

  feed(): void {
    this.refresh();
    this.fed_ns = this.clock.local_ns;
    if (this.running) return;
    this.running = true;
    this.publish();
  }

  refresh(): void {
    const { memory, time_ns } = this;
    if (!this.running || time_ns === 0 || this.clock.local_ns - this.fed_ns <= time_ns) return;
    this.running = false;
    memory.count(Register.WatchdogCount);
    memory.flag(Register.AlEvents, AlEvent.Watchdog, true);
    this.publish();
  }

  private publish(): void {
    this.memory.bytes[Register.WatchdogStatus] = this.running || this.time_ns === 0 ? 1 : 0;
  }
}
