// The bus thread's entry point. Messages from the main thread are taken between frames.
import { parentPort, workerData } from "node:worker_threads";
import { BoardRecorder } from "../record/record.ts";
import { attachBench } from "../ui/bench/attach.ts";
import { bootAxes } from "./axes.ts";
import type { FromBus, ServeSettings, ToBus } from "./messages.ts";
import { Server } from "./server.ts";

const main = parentPort!;
const settings = workerData as ServeSettings;
const recorder =
  settings.record === undefined
    ? undefined
    : new BoardRecorder((bytes) => main.postMessage({ kind: "record", bytes }));
const { axes, rig } = await bootAxes(settings, recorder?.createDrive);
const server = new Server(axes, rig, settings, post);
const bench =
  settings.ui === undefined
    ? undefined
    : await attachBench(server, rig, (answer) => post({ kind: "answer", answer }));

function post(message: FromBus): void {
  if (message.kind === "log") bench?.log(message.line);
  main.postMessage(message);
}

// An error ends the thread, and must leave no link to a pseudo-terminal behind.
process.on("exit", () => server.close());
await server.start();

main.on("message", (message: ToBus) => {
  if (message.kind === "request") return bench?.receive(message.request);
  server.stop();
  recorder?.end();
  main.close();
});
