import { AlEvent, Register } from "../../generated/ethercat-codes.ts";
import type { DistributedClock } from "./clock.ts";
import type { Memory } from "./registers.ts";

const CLOCK_PERIOD_ns = 40;

/** The process data watchdog. It is expired until first fed, and is only worked out when someone looks. */
export class Watchdog {
  private running = false;
  private fed_ns = 0;

  constructor(
    private readonly memory: Memory,
    private readonly clock: DistributedClock,
  ) {}

  powerOn(): void {
    this.running = false;
  }

  feed(): void {
    this.refresh();
    this.running = true;
    this.fed_ns = this.clock.local_ns;
  }

  refresh(): void {
    const { memory } = this;
    const ticks = memory.u16(Register.WatchdogTime);
    const time_ns = ticks * (memory.u16(Register.WatchdogDivider) + 2) * CLOCK_PERIOD_ns;
    if (this.running && ticks > 0 && this.clock.local_ns - this.fed_ns > time_ns) {
      this.running = false;
      memory.count(Register.WatchdogCount);
      memory.flag(Register.AlEvents, AlEvent.Watchdog, true);
    }
    memory.bytes[Register.WatchdogStatus] = this.running || ticks === 0 ? 1 : 0;
  }
}
