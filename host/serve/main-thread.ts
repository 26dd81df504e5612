import { closeSync, mkdirSync, openSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { Worker } from "node:worker_threads";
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
 * Starts the bus thread, and does for it whatever can block: the terminal and the files. So a slow disk,
 * or a reader that stops reading, never holds up the bus.
 */
export class Serving {
  /** Settles when the bus thread has ended. */
  readonly ended: Promise<ServeSummary>;
  private readonly worker: Worker;
  private folder: StorageFolder | undefined;
  /** Opened only once the ports are, so that a start that fails leaves earlier files as they were. */
  private captureFile: number | undefined;
  private summaryFile: number | undefined;
  private summary: ServeSummary | undefined;
  private failure: unknown;

  constructor(private readonly settings: ServeSettings) {
    this.worker = new Worker(new URL("bus-thread.js", import.meta.url), { workerData: settings });
    this.worker.on("message", (message: FromBus) => {
      try {
        this.take(message);
      } catch (error) {
        this.failure ??= error;
        this.stop();
      }
    });
    this.worker.on("error", (error) => (this.failure ??= error));
    for (const signal of SIGNALS) process.on(signal, this.stop);
    this.ended = new Promise((resolve, reject) => {
      this.worker.on("exit", () => {
        for (const file of [this.captureFile, this.summaryFile]) if (file !== undefined) closeSync(file);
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

  private take(message: FromBus): void {
    const { pcap, storage, summary } = this.settings;
    switch (message.kind) {
      case "ready":
        if (pcap !== undefined) this.captureFile = create(pcap);
        if (summary !== undefined) this.summaryFile = create(summary);
        if (storage !== undefined) this.folder = new StorageFolder(storage);
        return console.log(message.line);
      case "log":
        return console.log(message.line);
      case "capture":
        return this.write(this.captureFile, pcap, message.bytes);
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
