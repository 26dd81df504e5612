import { describeFault } from "../explain/words.ts";
import { STEPS_PER_SECOND } from "../generated/codes.ts";
import { Capture } from "../ports/capture.ts";
import type { Port } from "../ports/port.ts";
import { STEP_ns } from "../sim/ethercat/clock.ts";
import type { Rig } from "../sim/rig/rig.ts";
import { describeSerialReport } from "../sim/serial/narrator.ts";
import { stationClashes, type Bus, type ServedAxis } from "./axes.ts";
import { CanLink } from "./can-link.ts";
import { EthercatLink } from "./ethercat-link.ts";
import type { LinkContext } from "./link.ts";
import { RepeatFilter } from "./log.ts";
import type { FromBus, ServeSettings, ServeSummary } from "./messages.ts";
import { Script } from "./script.ts";
import { SerialLink } from "./serial-link.ts";
import { Timeline } from "./timeline.ts";
import { WallClock } from "./wall-clock.ts";

const TICK_ms = 1;
const HAND_OVER_ms = 20;
const LOG_PERIOD_ms = 2000;
/** Both are well within what the drives allow a master: a watchdog of 100 ms, and a few cycles. */
const MOST_LAG_ms = { forgiving: 25, strict: 2 };

function aboutAxis(number: number, line: string): string {
  return line.replace(/^(The drive )?/, (subject) => `axis ${number}${subject ? "" : ":"} `);
}

/** The drives, their time and their ports. All of it lives in the bus thread, and touches no file. */
export class Server implements LinkContext {
  readonly timeline: Timeline;
  readonly capture: Capture | undefined;
  private readonly filter: RepeatFilter;
  readonly ethercat: EthercatLink | undefined;
  private readonly script: Script | undefined;
  private readonly ports: Port[] = [];
  private readonly timers: NodeJS.Timeout[] = [];
  /** By axis: how many bytes its memory had taken when it was last handed over. */
  private readonly bytesSaved: number[] = [];
  private clock: WallClock | undefined;
  /** Goes on catching up once the ports have had their turn. */
  private sequel: NodeJS.Immediate | undefined;

  constructor(
    readonly axes: ServedAxis[],
    rig: Rig | undefined,
    private readonly settings: ServeSettings,
    private readonly post: (message: FromBus) => void,
  ) {
    const boards = axes.map(({ drive }) => drive.board);
    this.timeline = new Timeline((steps) => {
      for (const board of boards) board.runSteps(steps);
    });
    this.filter = new RepeatFilter((line) => {
      post({ kind: "log", line: `${this.simulated_s.toFixed(3).padStart(8)} s  ${line}` });
    });
    if (settings.pcap !== undefined) this.capture = new Capture((bytes) => post({ kind: "capture", bytes }));
    if (settings.ethercat !== undefined)
      this.ethercat = new EthercatLink(this.on("ethercat"), settings, this);
    for (const axis of axes) this.narrate(axis);
    if (rig?.steps.length) {
      const drives = axes.map(({ drive }) => drive);
      this.script = new Script(rig, drives, this.log);
    }
  }

  get simulated_s(): number {
    return this.timeline.steps / STEPS_PER_SECOND;
  }

  readonly log = (line: string): void => this.filter.add(line);

  catchUp(): void {
    if (this.sequel) clearImmediate(this.sequel);
    this.sequel = this.clock?.catchUp() ? setImmediate(() => this.catchUp()) : undefined;
  }

  now_us(): number {
    const elapsed_ms = this.settings.clock === "wall" ? performance.now() : 1000 * this.simulated_s;
    return Math.floor(1000 * (performance.timeOrigin + elapsed_ms));
  }

  async start(): Promise<void> {
    const { settings, timers } = this;
    const places: string[] = [];
    const open = async (title: string, names: string[], link: Pick<CanLink, "open">): Promise<void> => {
      for (const name of names) {
        const port = await link.open(name);
        this.ports.push(port);
        places.push(`${title} at ${port.name}`);
      }
    };
    if (this.ethercat) await open("EtherCAT", [settings.ethercat!], this.ethercat);
    if (settings.can.length > 0) await open("CAN", settings.can, new CanLink(this.on("can"), this));
    if (settings.serial.length > 0)
      await open("serial", settings.serial, new SerialLink(this.on("serial"), this));

    if (settings.clock === "wall") {
      const mostLag_ms = settings.strictSync ? MOST_LAG_ms.strict : MOST_LAG_ms.forgiving;
      const cycleSteps = (): number => (this.ethercat?.line.segment.syncCycle_ns ?? 0) / STEP_ns;
      this.clock = new WallClock(this.timeline, { mostLag_ms, cycleSteps }, this.log);
      timers.push(setInterval(() => this.catchUp(), TICK_ms));
    }
    timers.push(setInterval(() => this.handOver(), HAND_OVER_ms));
    timers.push(setInterval(() => this.filter.flush(), LOG_PERIOD_ms));
    this.post({ kind: "ready", line: `ready: ${[this.devicesInWords(), ...places].join(", ")}` });
    for (const { number, drive } of this.axes) {
      for (const fault of drive.faults) this.log(`axis ${number} starts with ${describeFault(fault)}`);
      for (const line of drive.board.surroundings.idleSensors()) this.log(aboutAxis(number, line));
    }
    for (const clash of stationClashes(this.axes)) this.log(clash);
    if (this.script) this.timeline.add(this.script);
    this.timeline.advance(0);
  }

  /** Closes whatever has been opened. */
  close(): void {
    clearImmediate(this.sequel);
    for (const timer of this.timers.splice(0)) clearInterval(timer);
    for (const port of this.ports.splice(0)) port.close();
  }

  stop(): void {
    this.catchUp();
    this.close();
    this.script?.stop();
    for (const { drive } of this.axes) drive.board.flush();
    this.handOver();
    this.filter.flush();
    this.post({ kind: "stopped", summary: this.summary() });
  }

  summary(): ServeSummary {
    return {
      version: 1,
      passed: this.script?.passed ?? true,
      simulated_s: this.simulated_s,
      skipped_s: (this.clock?.skippedSteps ?? 0) / STEPS_PER_SECOND,
      lateFrames: this.ethercat?.line.segment.lateFrames ?? 0,
      axes: this.axes.map(({ drive: { device, shaft, faults } }) => ({
        device,
        shaft,
        faults: faults.map(({ code }) => code),
      })),
      steps: this.script?.results ?? [],
    };
  }

  private on(bus: Bus): ServedAxis[] {
    return this.axes.filter(({ buses }) => buses.includes(bus));
  }

  private devicesInWords(): string {
    const devices = this.axes.map(({ drive }) => drive.device);
    const count = (device: string): number => devices.filter((each) => each === device).length;
    return [...new Set(devices)].map((device) => `${count(device)} x ${device}`).join(" + ");
  }

  /** A line tells of its drives' faults and refusals itself, but not of their serial ports. */
  private narrate({ number, drive, buses }: ServedAxis): void {
    const tell = (line: string | undefined): void => {
      if (line) this.log(aboutAxis(number, line));
    };
    if (!buses.includes("ethercat")) drive.onLog(tell);
    else if (buses.includes("serial"))
      drive.board.reports.add((...report) => tell(describeSerialReport(drive.table, ...report)));
  }

  /** A save that is under way is handed over as it stands, which the firmware takes as it takes a power cut. */
  private handOver(): void {
    this.capture?.flush();
    if (this.settings.storage === undefined) return;
    for (const { number, drive } of this.axes) {
      const { bytes, bytesWritten } = drive.board.surroundings.eeprom;
      if (bytesWritten === (this.bytesSaved[number] ?? 0)) continue;
      this.bytesSaved[number] = bytesWritten;
      this.post({ kind: "storage", axis: number, device: drive.device, bytes });
    }
  }
}
