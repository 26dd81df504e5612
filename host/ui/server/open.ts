// The main thread's side of `serve --ui`. HTTP, WebSockets and JSON stay here, away from the bus.
import { randomBytes } from "node:crypto";
import { parseAddress, type Address } from "../../ports/port.ts";
import { Caller } from "../caller.ts";
import type { FromBench, ToBench } from "../protocol.ts";
import { isLoopback } from "./guard.ts";
import { listen, type Listener } from "./listen.ts";
import { attachedSite } from "./site.ts";

const TOKEN_BYTES = 18;

export interface Ui extends Listener {
  take(answer: FromBench): void;
}

export function readAddress(text: string): Address {
  try {
    return parseAddress(text, "http");
  } catch (cause) {
    throw new Error(`"${text}" names no port. Write PORT or HOST:PORT, with a port from 0 to 65535.`, {
      cause,
    });
  }
}

export async function openUi(where: string, send: (request: ToBench) => void): Promise<Ui> {
  const address = readAddress(where);
  const token =
    process.env["SERVOCORE_TOKEN"] ||
    (isLoopback(address.host) ? undefined : randomBytes(TOKEN_BYTES).toString("base64url"));
  const caller = new Caller(send);
  return { ...(await listen(address, attachedSite(), caller, token)), take: (answer) => caller.take(answer) };
}
