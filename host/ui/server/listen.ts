import { once } from "node:events";
import { createServer, STATUS_CODES, type IncomingMessage, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { hostname } from "node:os";
import { extname } from "node:path";
import { WebSocketServer } from "ws";
import { addressName, listenError, type Address } from "../../ports/port.ts";
import type { Caller } from "../caller.ts";
import { API_PATH } from "../protocol.ts";
import { answerHttp, MOST_REQUEST_BYTES, serveSocket, toJson } from "./api.ts";
import { Guard, Refusal } from "./guard.ts";
import type { Site } from "./site.ts";

const MOST_CONNECTIONS = 128;
const SOCKET_PATH = `${API_PATH}socket`;

const TYPES: Partial<Record<string, string>> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".wasm": "application/wasm",
};

const HEADERS = {
  "Cache-Control": "no-store",
  "X-Content-Type-Options": "nosniff",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Content-Security-Policy":
    "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; frame-ancestors 'none'",
};

export interface Listener {
  /** With the token, if there is one, in a part that a browser keeps to itself. */
  url: string;
  close(): void;
}

function send(response: ServerResponse, status: number, kind: string, body: Uint8Array | string): void {
  response.writeHead(status, { ...HEADERS, "Content-Type": TYPES[kind] ?? "text/plain; charset=utf-8" });
  response.end(body);
}

/** Serves a site, and the API if there is a `caller` to answer it. */
export async function listen(
  address: Address,
  site: Site,
  caller?: Caller,
  token?: string,
): Promise<Listener> {
  const guard = new Guard(address.host, token);
  function admitted(request: IncomingMessage): URL {
    guard.admit(request);
    const url = new URL(request.url!, "http://localhost");
    if (url.pathname.startsWith(API_PATH)) guard.authorise(request, url);
    return url;
  }

  async function respond(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const url = admitted(request);
    if (url.pathname.startsWith(API_PATH)) {
      if (!caller) throw new Refusal(404, 'These drives run in the page. For the API, use "serve --ui".');
      const answer = await answerHttp(caller, request, url);
      return "error" in answer
        ? send(response, 400, ".json", toJson(answer))
        : send(response, 200, ".json", toJson(answer.result));
    }
    const path = url.pathname.slice(1) || "index.html";
    if (!site.has(path)) throw new Refusal(404, "There is no such file.");
    send(response, 200, extname(path), site.get(path)!);
  }

  const server = createServer((request, response) => {
    respond(request, response).catch(({ status = 400, message }: Refusal) => {
      response.setHeader("Connection", "close");
      send(response, status, ".json", toJson({ error: { message } }));
    });
  });
  server.maxConnections = MOST_CONNECTIONS;

  const sockets = new WebSocketServer({ noServer: true, maxPayload: MOST_REQUEST_BYTES });
  server.on("upgrade", (request, stream, head) => {
    stream.on("error", () => stream.destroy());
    try {
      if (admitted(request).pathname !== SOCKET_PATH || !caller)
        throw new Refusal(404, "There is no such socket.");
      sockets.handleUpgrade(request, stream, head, (socket) => serveSocket(caller, socket));
    } catch (error) {
      const { status = 400, message } = error as Refusal;
      const reply = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nConnection: close\r\n\r\n${message}`;
      stream.end(reply, () => stream.destroy());
    }
  });

  await once(server.listen(address.port, address.host), "listening").catch((error: NodeJS.ErrnoException) => {
    throw listenError("http", address, error);
  });
  const host = ["0.0.0.0", "::"].includes(address.host) ? hostname() : address.host;
  const name = addressName("http", { host, port: (server.address() as AddressInfo).port });
  return {
    url: `${name.replace(":", "://")}/${token === undefined ? "" : `#token=${encodeURIComponent(token)}`}`,
    close(): void {
      for (const socket of sockets.clients) socket.terminate();
      server.close();
      server.closeAllConnections();
    },
  };
}
