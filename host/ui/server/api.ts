// The API's two carriers. Both pass a method and its parameters to the bench, and its answer back.
import type { IncomingMessage } from "node:http";
import type { WebSocket } from "ws";
import type { Caller } from "../caller.ts";
import { API_PATH, METHODS, READING, type Answer } from "../protocol.ts";
import { Refusal } from "./guard.ts";

export const MOST_REQUEST_BYTES = 16 * 1024;
const MOST_UNANSWERED = 64;
/** A client that leaves this much unread is dropped. */
const MOST_UNREAD_BYTES = 64 * 2 ** 20;
const MOST_DEPTH = 16;

export function toJson(value: unknown): string {
  return JSON.stringify(value, (_, each: unknown) =>
    each instanceof Float64Array ? Array.from(each) : each,
  );
}

function isTooDeep(value: unknown, depth = 0): boolean {
  if (typeof value !== "object" || value === null) return false;
  return depth >= MOST_DEPTH || Object.values(value).some((each) => isTooDeep(each, depth + 1));
}

function parseObject(text: string): Record<string, unknown> {
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    throw new Refusal(400, `The request is not JSON: ${(error as Error).message}.`);
  }
  if (typeof value !== "object" || value === null || Array.isArray(value))
    throw new Refusal(400, "The request must be a JSON object.");
  if (isTooDeep(value)) throw new Refusal(400, `The request is nested more than ${MOST_DEPTH} levels deep.`);
  return value as Record<string, unknown>;
}

function readBody(request: IncomingMessage): Promise<string> {
  return new Promise((resolve, reject) => {
    const chunks: Buffer[] = [];
    let length = 0;
    request.on("data", (chunk: Buffer) => {
      length += chunk.length;
      if (length <= MOST_REQUEST_BYTES) chunks.push(chunk);
      else reject(new Refusal(413, `A request may have ${MOST_REQUEST_BYTES} bytes.`));
    });
    request.on("end", () => resolve(Buffer.concat(chunks).toString()));
    request.on("error", reject);
  });
}

/** An object's name stays text, even where it looks like a number. */
function queryParams({ searchParams }: URL): object {
  const given = [...searchParams].filter(([key]) => key !== "token");
  return Object.fromEntries(
    given.map(([key, text]) => [key, key !== "object" && /^\d+$/.test(text) ? Number(text) : text]),
  );
}

export async function answerHttp(caller: Caller, request: IncomingMessage, url: URL): Promise<Answer> {
  const method = url.pathname.slice(API_PATH.length);
  if (!Object.hasOwn(METHODS, method))
    throw new Refusal(404, `There is no such method. Choose from ${Object.keys(METHODS).join(", ")}.`);
  if (request.method === "GET" && READING.includes(method)) return caller.ask(method, queryParams(url));
  if (request.method !== "POST") throw new Refusal(405, `Use POST for "${method}".`);
  return caller.ask(method, parseObject((await readBody(request)) || "{}"));
}

export function serveSocket(caller: Caller, socket: WebSocket): void {
  let unanswered = 0;
  async function answer(text: string): Promise<object> {
    let id: unknown = null;
    try {
      const request = parseObject(text);
      id = request["id"] ?? null;
      if (typeof request["method"] !== "string") throw new Error('The request needs a "method".');
      if (unanswered > MOST_UNANSWERED) throw new Error(`${MOST_UNANSWERED} requests are waiting already.`);
      return { id, ...(await caller.ask(request["method"], request["params"])) };
    } catch (error) {
      return { id, error: { message: (error as Error).message } };
    }
  }
  // The library closes a socket that breaks the protocol or the size limit, with the reason.
  socket.on("error", () => {});
  socket.on("message", async (data: Buffer) => {
    unanswered++;
    const reply = await answer(data.toString());
    unanswered--;
    if (socket.bufferedAmount > MOST_UNREAD_BYTES) socket.terminate();
    else socket.send(toJson(reply));
  });
}
