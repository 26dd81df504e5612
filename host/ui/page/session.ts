import { DEVICES } from "../../catalogue/devices.ts";
import { Listeners } from "../../sim/listeners.ts";
import { formatDuration, formatQuantity } from "../../sim/rig/file/quantity.ts";
import { loadTable } from "../../tables/load.ts";
import type { DeviceTable } from "../../tables/types.ts";
import type { AxisInfo, Method, Params, Results, Status } from "../protocol.ts";
import type { Connection } from "./connect.ts";

export interface Notice {
  text: string;
  tone?: "good" | "bad";
}

/** One axis, as the views see it. */
export class Session {
  readonly changes = new Listeners<[]>();
  readonly notices = new Listeners<[Notice]>();

  private constructor(
    readonly connection: Connection,
    readonly info: AxisInfo,
    readonly table: DeviceTable,
    public status: Status,
  ) {}

  static async open(connection: Connection, axis: number): Promise<Session> {
    const { axes } = connection.description;
    const info = axes[axis - 1] ?? axes[0]!;
    const table = await loadTable(DEVICES[info.device].image);
    return new Session(connection, info, table, await connection.caller.call("status", { axis: info.axis }));
  }

  call<M extends Method>(method: M, params?: Params<M>): Promise<Results[M]> {
    return this.connection.caller.call(method, { ...params, axis: this.info.axis } as Params<M>);
  }

  async refresh(): Promise<void> {
    this.status = await this.call("status");
    this.changes.tell();
  }

  say(text: string, tone?: Notice["tone"]): void {
    this.notices.tell({ text, tone });
  }

  /** Shows the user why something failed, and then gives `undefined`. */
  async attempt<T>(work: Promise<T>): Promise<T | undefined> {
    try {
      return await work;
    } catch (error) {
      this.say((error as Error).message, "bad");
      return undefined;
    }
  }

  /** Plays a step as a rig file has it, and tells how it ended. */
  async step(step: Params<"step">["step"]): Promise<void> {
    const result = await this.attempt(this.call("step", { step }));
    if (!result || result.outcome === "interrupted") return;
    const { text, reason, notes, move } = result;
    if (reason) return this.say(`${text}: ${reason}`, "bad");
    const figures = move
      ? `took ${formatDuration(move.time_s)}, settled ${formatDuration(move.settlingTime_s)} later, and lagged by up to ${formatQuantity(move.peakFollowingError_rev, "position", this.info.travel, 3)}.`
      : "done.";
    this.say([`${text}: ${figures}`, ...notes].join(" "), "good");
  }
}
