// The bench in the bus thread of `serve`.
import { hex } from "../../explain/words.ts";
import { CanReport, NmtState } from "../../generated/canopen-codes.ts";
import { AlState, Register } from "../../generated/ethercat-codes.ts";
import type { ServedAxis } from "../../serve/axes.ts";
import type { Server } from "../../serve/server.ts";
import { AL_STATUS } from "../../sim/ethercat/al-status.ts";
import type { SlaveChip } from "../../sim/ethercat/chip.ts";
import { readRig } from "../../sim/rig/read.ts";
import type { Rig } from "../../sim/rig/rig.ts";
import type { BusStatus, FromBench } from "../protocol.ts";
import { Bench } from "./bench.ts";

const AL_STATES: Partial<Record<number, string>> = {
  [AlState.Init]: "INIT",
  [AlState.PreOp]: "PRE-OP",
  [AlState.Boot]: "BOOT",
  [AlState.SafeOp]: "SAFE-OP",
  [AlState.Op]: "OP",
};

const NMT_STATES: Partial<Record<number, string>> = {
  [NmtState.Stopped]: "stopped",
  [NmtState.PreOperational]: "pre-operational",
  [NmtState.Operational]: "operational",
};

function ethercatStatus(chip: SlaveChip): BusStatus {
  const state = chip.alStatus & AlState.Mask;
  const status = { bus: "EtherCAT", state: AL_STATES[state], cyclic: state === AlState.Op };
  if (!(chip.alStatus & AlState.Error)) return status;
  const code = chip.memory.u16(Register.AlStatusCode);
  return { ...status, error: `AL 0x${hex(code, 4)} ${AL_STATUS[code]?.name ?? ""}`.trim() };
}

function watchBuses({ drive, buses }: ServedAxis, chip: SlaveChip | undefined): () => BusStatus[] {
  let nmt = NmtState.PreOperational;
  drive.board.reports.add((what, _, to) => {
    if (what === Number(CanReport.Booted)) nmt = NmtState.PreOperational;
    if (what === Number(CanReport.StateChanged)) nmt = to;
  });
  const readers = {
    ethercat: (): BusStatus => ethercatStatus(chip!),
    can: (): BusStatus => ({ bus: "CANopen", state: NMT_STATES[nmt], cyclic: nmt === NmtState.Operational }),
    serial: (): BusStatus => ({ bus: "Serial", cyclic: false }),
  };
  return () => buses.map((bus) => readers[bus]());
}

function bareRig(axes: ServedAxis[]): Promise<Rig> {
  const text = JSON.stringify({ axes: axes.map(({ drive }) => ({ device: drive.device })) });
  return readRig(new TextEncoder().encode(text), "--device");
}

export async function attachBench(
  { axes, timeline, ethercat }: Server,
  given: Rig | undefined,
  post: (answer: FromBench) => void,
): Promise<Bench> {
  const rig = given ?? (await bareRig(axes));
  const onLine = axes.filter(({ buses }) => buses.includes("ethercat"));
  const setups = axes.map((served, n) => ({
    axis: rig.axes[n]!,
    drive: served.drive,
    buses: watchBuses(served, ethercat?.line.segment.chips[onLine.indexOf(served)]),
  }));
  return Bench.create(setups, rig.title, timeline, post);
}
