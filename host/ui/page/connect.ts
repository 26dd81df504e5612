// The two ways to reach drives: in a worker of this page, or in the server that the page came from.
import { Caller } from "../caller.ts";
import { API_PATH, type Failure, type FromBench, type Results } from "../protocol.ts";
import type { RigSource } from "./worker.ts";

export interface Connection {
  caller: Caller;
  isAttached: boolean;
  description: Results["describe"];
  close(): void;
}

async function described(caller: Caller, isAttached: boolean, end: () => void): Promise<Connection> {
  const close = (): void => {
    caller.close("These drives have been closed.");
    end();
  };
  try {
    return { caller, isAttached, description: await caller.call("describe", {}), close };
  } catch (error) {
    close();
    throw error;
  }
}

export function runInPage(source: RigSource): Promise<Connection> {
  const worker = new Worker(new URL("worker.js", import.meta.url), { type: "module" });
  const caller = new Caller((request) => worker.postMessage(request));
  worker.onmessage = ({ data }: MessageEvent<FromBench>) => caller.take(data);
  worker.onerror = ({ message }) =>
    caller.close(`The drives have stopped: ${message ?? "their code did not load"}.`);
  worker.postMessage(source);
  return described(caller, false, () => worker.terminate());
}

export async function attach(): Promise<Connection> {
  const token = new URLSearchParams(location.hash.slice(1)).get("token");
  const query = token === null ? "" : `?token=${encodeURIComponent(token)}`;
  // A socket that is refused does not say why.
  const probe = await fetch(`${API_PATH}describe${query}`);
  if (probe.status === 401)
    throw new Error("The token is missing or wrong. Open the whole address that the server printed.");
  if (!probe.ok) throw new Error(((await probe.json()) as { error: Failure }).error.message);

  const socket = new WebSocket(`ws://${location.host}${API_PATH}socket${query}`);
  const caller = new Caller((request) => socket.send(JSON.stringify(request)));
  socket.onmessage = ({ data }: MessageEvent<string>) => caller.take(JSON.parse(data) as FromBench);
  socket.onclose = () => caller.close("The server has gone. This page attaches again when it is back.");
  await new Promise((resolve) =>
    ["open", "close"].forEach((event) => socket.addEventListener(event, resolve)),
  );
  return described(caller, true, () => socket.close());
}

async function fetched(file: string): Promise<Response> {
  const response = await fetch(file);
  if (response.ok) return response;
  throw new Error(`Cannot load ${file}: HTTP status ${response.status}.`);
}

/** In the way that the site was made for. */
export async function connect(): Promise<Connection> {
  const { attached } = (await (await fetched("mode.json")).json()) as { attached: boolean };
  if (attached) return attach();
  const bytes = new Uint8Array(await (await fetched("rig.yaml")).arrayBuffer());
  return runInPage({ file: "rig.yaml", bytes, base: document.baseURI });
}
