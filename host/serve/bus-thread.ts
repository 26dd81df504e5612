// The bus thread's entry point. Messages from the main thread are taken between frames.
import { parentPort, workerData } from "node:worker_threads";
import { bootAxes } from "./axes.ts";
import type { ServeSettings, ToBus } from "./messages.ts";
import { Server } from "./server.ts";

const main = parentPort!;
const settings = workerData as ServeSettings;
const { axes, rig } = await bootAxes(settings);
const server = new Server(axes, rig, settings, (message) => main.postMessage(message));
// An error ends the thread, and must leave no link to a pseudo-terminal behind.
process.on("exit", () => server.close());
await server.start();

main.on("message", (message: ToBus) => {
  if (message.kind !== "stop") return;
  server.stop();
  main.close();
});
