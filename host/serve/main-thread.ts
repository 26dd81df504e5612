import { closeSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Worker } from "node:worker_threads";
import type { Ui } from "../ui/server/open.ts";
import type { FromBus, ServeSettings, ServeSummary, ToBus } from "./messages.ts";
import { StorageFolder } from "./storage.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const STOP_PATIENCE_ms = 10_000;

function create(path: string): number {
  try {
    mkdirSync(dirname(path), { recursive: true });
    return openSync(path, "w");
  } catch (cause) {
    throw new Error(`Cannot write "${path}" (${(cause as NodeJS.ErrnoException).code}).`, { cause });
  }
}

/**
 * Starts the bus thread, and does for it whatever can block: the terminal, the files and HTTP. So a slow disk,
 * or a reader that stops reading, never holds up the bus.
 */
export class Serving {
  /** Settles when the bus thread has ended. */
  readonly ended: Promise<ServeSummary>;
  private readonly worker: Worker;
  private ui: Ui | undefined;
  private folder: StorageFolder | undefined;
  /** Opened only once the ports are, so that a start that fails leaves earlier files as they were. */
  private captureFile: number | undefined;
  private recordFile: number | undefined;
  /** What has been recorded before its file is open. */
  private readonly earlyRecord: Uint8Array[] = [];
  private summaryFile: number | undefined;
  private summary: ServeSummary | undefined;
  private failure: unknown;

  constructor(private readonly settings: ServeSettings) {
    this.worker = new Worker(new URL("bus-thread.js", import.meta.url), { workerData: settings });
    // Messages wait for this, so that the `ready` line can have the page's address.
    const opened = this.openUi();
    const fail = (error: unknown): void => {
      this.failure ??= error;
      this.stop();
    };
    const settled = opened.catch(fail);
    this.worker.on("message", (message: FromBus) => void opened.then(() => this.take(message)).catch(fail));
    this.worker.on("error", (error) => (this.failure ??= error));
    for (const signal of SIGNALS) process.on(signal, this.stop);
    this.ended = new Promise((resolve, reject) => {
      this.worker.on("exit", async () => {
        await settled;
        this.ui?.close();
        for (const file of [this.captureFile, this.recordFile, this.summaryFile])
          if (file !== undefined) closeSync(file);
        if (this.failure) reject(this.failure);
        else resolve(this.summary!);
      });
    });
  }

  readonly stop = (): void => {
    this.send({ kind: "stop" });
    setTimeout(() => {
      this.failure ??= new Error("The drives did not stop in time, and were cut off.");
      void this.worker.terminate();
    }, STOP_PATIENCE_ms).unref();
  };

  send(message: ToBus): void {
    this.worker.postMessage(message);
  }

  private async openUi(): Promise<void> {
    if (this.settings.ui === undefined) return;
    const { openUi } = await import("../ui/server/open.ts");
    this.ui = await openUi(this.settings.ui, (request) => this.send({ kind: "request", request }));
  }

  private take(message: FromBus): void {
    const { pcap, record, storage, summary } = this.settings;
    switch (message.kind) {
      case "ready":
        if (pcap !== undefined) this.captureFile = create(pcap);
        if (record !== undefined) this.recordFile = create(record);
        for (const bytes of this.earlyRecord.splice(0)) this.write(this.recordFile, record, bytes);
        if (summary !== undefined) this.summaryFile = create(summary);
        if (storage !== undefined) this.folder = new StorageFolder(storage);
        return console.log(message.line + (this.ui ? `, page at ${this.ui.url}` : ""));
      case "answer":
        return this.ui?.take(message.answer);
      case "log":
        return console.log(message.line);
      case "capture":
        return this.write(this.captureFile, pcap, message.bytes);
      case "record":
        if (this.recordFile === undefined) return void this.earlyRecord.push(message.bytes);
        return this.write(this.recordFile, record, message.bytes);
      case "storage":
        return this.folder?.save(message.axis, message.device, message.bytes);
      case "stopped":
        this.summary = message.summary;
        return this.write(this.summaryFile, summary, `${JSON.stringify(message.summary, null, 2)}\n`);
    }
  }

  private write(file: number | undefined, path: string | undefined, content: Uint8Array | string): void {
    try {
      if (file !== undefined) writeFileSync(file, content);
    } catch (cause) {
      throw new Error(`Cannot write "${path}" (${(cause as NodeJS.ErrnoException).code}).`, { cause });
    }
  }
}
