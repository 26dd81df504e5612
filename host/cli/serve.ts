import { InvalidArgumentError, Option, type Command } from "commander";
import { DEVICE_NAMES, type DeviceName } from "../catalogue/devices.ts";
import { checkCable, DRIVE_END, MASTER_END, runWithCable } from "../ports/cable.ts";
import { Serving } from "../serve/main-thread.ts";
import type { ServeSettings, ServeSummary } from "../serve/messages.ts";
import { LIMITS } from "../sim/rig/limits.ts";
import { Exit } from "./exit.ts";
import { refuseOverwrite } from "./streams.ts";

const CYCLE_us = { usual: 1000, least: 125, most: 100_000 };

type Flags = Partial<Omit<ServeSettings, "rig" | "cycle_us">> & { cycleUs?: number };

function wholeNumber(least: number, most: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least && Number(text) <= most) return Number(text);
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`);
  };
}

function deviceName(text: string): DeviceName {
  const device = DEVICE_NAMES.find((name) => name === text.toLowerCase());
  if (device) return device;
  throw new InvalidArgumentError(`Choose from ${DEVICE_NAMES.join(", ")}.`);
}

function repeated(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function only(value: string, earlier: string | undefined): string {
  if (earlier === undefined) return value;
  throw new InvalidArgumentError("A line has one port. Start a second server for a second line.");
}

function settingsOf(rig: string | undefined, { cycleUs, ...flags }: Flags): ServeSettings {
  const usual = { can: [], serial: [], clock: "wall" as const, strictSync: false, freeRun: false };
  const settings = { ...usual, ...flags, rig, cycle_us: cycleUs ?? CYCLE_us.usual };
  const { device, ethercat, can, serial, clock } = settings;
  if ((rig === undefined) === (device === undefined)) {
    throw new Error(`Give either a rig file or --device, which takes ${DEVICE_NAMES.join(", ")}.`);
  }
  const forEthercat = {
    "--clock lockstep": clock === "lockstep",
    "--strict-sync": flags.strictSync,
    "--free-run": flags.freeRun,
  };
  const stray = Object.entries(forEthercat).find(([, isGiven]) => isGiven && ethercat === undefined);
  if (stray) throw new Error(`${stray[0]} is for EtherCAT. Add --ethercat, or leave it out.`);
  if (clock === "lockstep" && can.length + serial.length > 0) {
    throw new Error("In lockstep only EtherCAT frames make time pass. Leave out --can and --serial.");
  }
  if (cycleUs !== undefined && clock !== "lockstep") throw new Error("--cycle-us is for --clock lockstep.");
  return settings;
}

function printSummary({ simulated_s, skipped_s, lateFrames, axes }: ServeSummary): void {
  const late = lateFrames > 0 ? `, ${lateFrames} cycles without a frame` : "";
  const skipped = skipped_s > 0 ? `, ${skipped_s.toFixed(3)} s skipped` : "";
  console.log(`stopped after ${simulated_s.toFixed(3)} s${late}${skipped}`);
  axes.forEach(({ shaft, faults }, n) => {
    const state = [
      `${shaft.position_rev.toFixed(5)} rev`,
      `${Math.round(shaft.speed_rpm) || 0} rpm`,
      ...faults,
    ];
    console.log(`  axis ${n + 1}: ${state.join(", ")}`);
  });
}

async function serve(rig: string | undefined, flags: Flags): Promise<void> {
  refuseOverwrite("--record", flags.record, [rig, flags.pcap, flags.summary]);
  const summary = await new Serving(settingsOf(rig, flags)).ended;
  printSummary(summary);
  if (!summary.passed) process.exitCode = Exit.Failed;
}

async function cable(command: string[]): Promise<void> {
  checkCable();
  if (command.length === 0) {
    console.log(
      `This shell has a cable from ${MASTER_END} to ${DRIVE_END}, and no other network. "exit" leaves it.`,
    );
    console.log(
      `Run "servocore serve --device sv660n --ethercat ${DRIVE_END} &", then your master on ${MASTER_END}.`,
    );
  }
  process.exitCode = await runWithCable(command.length > 0 ? command : [process.env["SHELL"] ?? "sh"]);
}

export function registerServe(program: Command): void {
  program
    .command("serve")
    .description("be the drive for a real master, until a signal comes")
    .argument("[rig]", "the axes, and steps to play beside the master")
    .option("--device <name>", `instead of a rig: ${DEVICE_NAMES.join(", ")}`, deviceName)
    .option("--axes <count>", "so many drives of one kind", wholeNumber(1, LIMITS.axes))
    .option("--ethercat <port>", "a network interface, or udp:PORT", only)
    .option("--can <port>", "slcan:PORT, slcan:/PATH, socketcand:PORT or an interface (repeatable)", repeated)
    .option(
      "--serial <port>",
      "a path for a pseudo-terminal, a serial device, or tcp:PORT (repeatable)",
      repeated,
    )
    .addOption(
      new Option("--clock <kind>", "what simulated time follows")
        .choices(["wall", "lockstep"])
        .default("wall"),
    )
    .option(
      "--cycle-us <time>",
      `in lockstep without SYNC0, a frame's time (default: ${CYCLE_us.usual})`,
      wholeNumber(CYCLE_us.least, CYCLE_us.most),
    )
    .option("--strict-sync", "fault on late frames, as the hardware does")
    .option("--free-run", "allow OP without SYNC0 on a drive that would refuse it")
    .option("--ui <[host:]port>", "serve the browser front end and its API")
    .option("--storage <folder>", "keep the drives' parameters between runs")
    .option("--pcap <file>", "write a capture of the buses")
    .option("--record <file>", "record all that crosses the board interface, for replay")
    .option("--summary <file>", "on stopping, write the shafts' true positions and the faults as JSON")
    .action(serve);
  program
    .command("cable")
    .description(`run a command or a shell beside a private Ethernet cable, ${MASTER_END} to ${DRIVE_END}`)
    .argument("[command...]", 'put "--" before one that has options')
    .action(cable);
}
