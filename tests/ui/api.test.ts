// The API as a test in any language would use it, against `serve --ui` on loopback.
import { once } from "node:events";
import { request } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { WebSocket } from "ws";
import { datagram, udpMaster } from "../ports/udp-master.ts";
import { Child } from "../system/support/child.ts";
import { serve, SERVOCORE } from "../system/support/serve.ts";

async function served(options: string[], prefix: string[] = []) {
  const server = await serve([...options, "--ui", "0"], prefix);
  const port = Number(/page at http:\/\/127\.0\.0\.1:(\d+)\//.exec(server.ready)[1]);
  async function http(path: string, body?: object | string, headers = {}) {
    const sent = request({ host: "127.0.0.1", port, path, headers, method: body ? "POST" : "GET" });
    sent.end(typeof body === "object" ? JSON.stringify(body) : body);
    const [response] = await once(sent, "response");
    const text = Buffer.concat(await response.toArray()).toString();
    const isJson = response.headers["content-type"] === "application/json";
    return { status: response.statusCode, body: isJson ? JSON.parse(text) : text };
  }
  async function call(method: string, params: object = {}) {
    const { status, body } = await http(`/api/v1/${method}`, params);
    expect(status, JSON.stringify(body)).toBe(200);
    return body;
  }
  async function socket(query = "", options = {}) {
    const opened = new WebSocket(`ws://127.0.0.1:${port}/api/v1/socket${query}`, options);
    onTestFinished(() => opened.terminate());
    await once(opened, "open");
    const ask = async (message: object | string) => {
      opened.send(typeof message === "string" ? message : JSON.stringify(message));
      return JSON.parse((await once(opened, "message"))[0]);
    };
    return Object.assign(opened, { ask });
  }
  return { server, port, http, call, socket };
}

test("a test moves an axis, reads the truth, records it at 16 kHz, breaks it and resets it", async () => {
  const { server, http, call } = await served(["--device", "sv660n", "--axes", "2"]);
  const axis = 2;
  const step = (step) => call("step", { axis, step });
  expect((await call("describe")).axes.map(({ device }) => device)).toEqual(["sv660n", "sv660n"]);
  await step("enable");
  const { recording } = await call("record", { axis, signals: ["shaft.speed_rpm"] });
  const { move } = await step({ move: { by: "2 rev", speed: "10 rev/s", acceleration: "100 rev/s2" } });
  expect(move.time_s).toBeCloseTo(2 / 10 + 10 / 100, 2);
  const trace = await call("take", { recording, stop: true });
  expect(trace["shaft.speed_rpm"].reduce((sum, rpm) => sum + rpm / 60 / 16000, 0)).toBeCloseTo(2, 2);
  expect((await http("/api/v1/status?axis=2")).body.shaft.position_rev).toBeCloseTo(2, 3);
  expect((await http("/api/v1/status")).body.shaft.position_rev).toBeCloseTo(0, 3);
  expect((await http("/api/v1/read?axis=2&object=6064")).body.value / 2 ** 23).toBeCloseTo(2, 3);

  expect(await call("blackBox", { axis })).toBeNull();
  await call("set", { axis, machine: { supply_V: 450 } });
  await step({ wait: "100 ms" });
  expect(await call("status", { axis })).toMatchObject({ state: "fault", faults: [{ code: "E400.0" }] });
  expect(Math.max(...(await call("blackBox", { axis })).bus_V)).toBeGreaterThan(420);
  expect(await step("reset")).toMatchObject({
    outcome: "failed",
    reason: expect.stringMatching(/still stands/),
  });
  await call("set", { axis, machine: { supply_V: 311 } });
  await step({ wait: "100 ms" });
  expect((await step("reset")).outcome).toBe("done");
  const [past] = await call("history", { axis });
  const { lines, next } = await call("log");
  expect(parseFloat(lines.find((line) => line.includes("axis 2: E400.0")))).toBeCloseTo(past.time_s, 1);
  expect((await call("log", { after: next })).lines).toEqual([]);

  expect(await step({ run: "60 rpm" })).toMatchObject({
    outcome: "failed",
    reason: expect.stringMatching(/not enabled/),
  });
  await step("enable");
  const endless = step({ run: { speed: "60 rpm", for: "10 min" } });
  await expect.poll(async () => (await call("status", { axis })).job?.text).toMatch(/^Run at 60 rpm/);
  await step("quickStop");
  expect((await endless).outcome).toBe("interrupted");

  const tuning = http("/api/v1/tune", {});
  await expect
    .poll(async () => (await call("status")).job?.stage, { timeout: 30_000 })
    .toMatch(/inertia|response/);
  await call("cancel");
  expect((await tuning).body.error.interrupted).toBe(true);
  await expect
    .poll(async () => (await call("read", { object: "5F11h:01" })).value, { timeout: 30_000 })
    .toBe(0);
  await server.finish();
});

test("it shares the drive with a master, names each mistake, and turns strangers away", async () => {
  const { server, port, http, call, socket } = await served(["--device", "sv660n", "--ethercat", "udp:0"]);
  const master = udpMaster(server.port("udp"));
  await master.toPreOp();
  await master.write32(0x6081, 0, 1234);
  const client = await socket();
  expect(await client.ask({ id: "a", method: "read", params: { object: "6081h" } })).toEqual({
    id: "a",
    result: { value: 1234 },
  });
  const status = await call("status");
  expect(status.buses).toEqual([{ bus: "EtherCAT", state: "PRE-OP", cyclic: false }]);
  master.send(datagram(2, 0x120, Buffer.of(8, 0)));
  await expect.poll(async () => (await call("status")).buses[0].error).toMatch(/^AL 0x0011 Invalid/);

  const mistakes = [
    ["status", { axis: 2 }, /no axis 2/],
    ["set", { machine: { inertiaRato: 1 } }, /Did you mean "inertiaRatio"/],
    ["write", { object: "H08-00", value: 1.5 }, /whole number/],
    ["step", { step: "enabel" }, /^unknown step "enabel"\. Did you mean "enable"/],
    ["record", { signals: ["sped_rpm"] }, /Did you mean "speed_rpm"/],
    ["take", { recording: 9 }, /no recording 9/],
    ["tune", { options: { phaseMargin_deg: 5 } }, /too small/],
    ["status", "{", /not JSON/],
    ["step", `{"step":${"[".repeat(5000)}${"]".repeat(5000)}}`, /nested/],
  ] as const;
  for (const [method, params, message] of mistakes) {
    const answer = await http(`/api/v1/${method}`, params);
    expect(answer).toMatchObject({
      status: 400,
      body: { error: { message: expect.stringMatching(message) } },
    });
  }
  expect((await http("/api/v1/write", { object: "6041h", value: 1 })).body.error.abortCode).toBe(0x06010002);
  expect((await client.ask({ id: 1, method: "constructor" })).error.message).toMatch(/No method/);
  expect(await client.ask("[]")).toMatchObject({ id: null, error: {} });

  const jam = { machine: { heldSpeed_rpm: 0 } };
  const refusals = [
    [403, "/api/v1/set", jam, { Host: `elsewhere.test:${port}` }],
    [403, "/", undefined, { Host: "127.0.0.1.elsewhere.test" }],
    [403, "/api/v1/set", jam, { Origin: "http://elsewhere.test" }],
    [403, "/api/v1/set", jam, { Origin: "null" }],
    [405, "/api/v1/step?step=enable"],
    [413, "/api/v1/set", JSON.stringify(jam).padEnd(17_000)],
    [404, "/api/v1/nothing"],
    [404, "/assets/../../package.json"],
  ] as const;
  for (const [expected, path, body, headers] of refusals)
    expect((await http(path, body, headers)).status, path).toBe(expected);
  await expect(socket("", { origin: "http://elsewhere.test" })).rejects.toThrow(/403/);
  client.send(" ".repeat(17_000));
  expect((await once(client, "close"))[0]).toBe(1009);
  expect(await call("status")).toMatchObject({ machine: status.machine, state: status.state });
  expect((await http("/", undefined, { Host: `localhost:${port}` })).body).toMatch(/<title>servocore/);

  const second = new Child([...SERVOCORE, "serve", "--device", "sv660n", "--ui", `${port}`]);
  expect(await second.status).toBe(2);
  expect(second.output).toMatch(/^[^\n]*another program has that port[^\n]*\n$/);
  await server.finish();
});

test("with a token, the API answers only those who have it", async () => {
  const { server, http, socket } = await served(["--device", "ismk"], ["env", "SERVOCORE_TOKEN=open sesame"]);
  expect(server.ready).toMatch(/#token=open%20sesame\n/);
  const status = async (query: string, headers = {}) =>
    (await http(`/api/v1/status${query}`, undefined, headers)).status;
  expect([await status(""), await status("?token=open"), await status("?token=open%20sesame")]).toEqual([
    401, 401, 200,
  ]);
  expect(await status("", { Authorization: "Bearer open sesame" })).toBe(200);
  await expect(socket()).rejects.toThrow(/401/);
  expect((await (await socket("?token=open%20sesame")).ask({ method: "describe" })).result.version).toBe(1);
  await server.finish();
});
