// Who may talk to the server. A web page from elsewhere must not, even though it runs on this machine.
import { createHash, timingSafeEqual } from "node:crypto";
import type { IncomingMessage } from "node:http";
import { isIP } from "node:net";
import { hostname } from "node:os";

/** A request that is turned away, with its HTTP status. */
export class Refusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

export function isLoopback(host: string): boolean {
  return host === "localhost" || host === "::1" || (isIP(host) === 4 && host.startsWith("127."));
}

function digest(text: string): Buffer {
  return createHash("sha256").update(text).digest();
}

export class Guard {
  constructor(
    private readonly boundHost: string,
    private readonly token: string | undefined,
  ) {}

  /** A name that is not this machine's own may have been pointed at it by a stranger's DNS. */
  admit({ headers: { host = "", origin } }: IncomingMessage): void {
    const [, ipv6, plain] = /^(?:\[([^\]]+)\]|([^:]+))(?::\d+)?$/.exec(host.toLowerCase()) ?? [];
    const name = ipv6 ?? plain ?? "";
    const ownNames = [this.boundHost, hostname()].map((each) => each.toLowerCase());
    const isOwn =
      isLoopback(name) || (!isLoopback(this.boundHost) && (isIP(name) || ownNames.includes(name)));
    if (!isOwn)
      throw new Refusal(403, "The Host header does not name this server. Use the address that it printed.");
    if (origin !== undefined && origin.toLowerCase() !== `http://${host.toLowerCase()}`)
      throw new Refusal(403, "Pages from other origins may not use this server.");
  }

  /** A browser cannot give a WebSocket a header, so the token may also be in the query. */
  authorise({ headers }: IncomingMessage, url: URL): void {
    if (this.token === undefined) return;
    const given =
      /^Bearer (.+)$/i.exec(headers.authorization ?? "")?.[1] ?? url.searchParams.get("token") ?? "";
    if (!timingSafeEqual(digest(given), digest(this.token)))
      throw new Refusal(401, 'The token is missing or wrong. Send "Authorization: Bearer TOKEN".');
  }
}
