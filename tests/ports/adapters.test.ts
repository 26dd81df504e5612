import { describe, expect, test } from "vitest";
import { CanBus } from "../../host/ports/can-bus.ts";
import { SlcanAdapter } from "../../host/ports/slcan.ts";
import { SocketcandAdapter } from "../../host/ports/socketcand.ts";

/** An adapter on a bus with one other node. `say` returns what the adapter has sent since the last call. */
function onBus(Adapter, bitsPerSecond?: number) {
  const bus = new CanBus();
  const [heard, misheard, log] = [[], [], []];
  const node = {
    bitsPerSecond,
    hear: (frame) => heard.push({ ...frame, data: [...frame.data] }),
    mishear: (rate) => misheard.push(rate),
  };
  bus.nodes.add(node);
  let answers = "";
  const adapter = new Adapter(
    bus,
    (bytes) => (answers += bytes.toString("latin1")),
    (line) => log.push(line),
  );
  const say = (text = "") => {
    adapter.receive(Buffer.from(text, "latin1"));
    const answer = answers;
    answers = "";
    return answer;
  };
  const send = (frame) => bus.send({ ...frame, data: Uint8Array.from(frame.data) }, node);
  return { heard, misheard, log, say, send };
}

describe("slcan", () => {
  test("carries all four kinds of frame both ways", () => {
    const { say, send, heard } = onBus(SlcanAdapter);
    const lines = "t6012aB01\rT1ABCDEF00\rr7011\rR000000028\r";
    expect(say(`C\rS6\rO\r${lines}`)).toBe("\r\r\rz\rZ\rz\rZ\r");
    expect(heard).toEqual([
      { id: 0x601, data: [0xab, 1], extended: false, remote: false },
      { id: 0x1abcdef0, data: [], extended: true, remote: false },
      { id: 0x701, data: [0], extended: false, remote: true },
      { id: 2, data: Array(8).fill(0), extended: true, remote: true },
    ]);
    heard.forEach(send);
    expect(say()).toBe(lines.replace("aB", "AB"));
  });

  test("passes nothing while closed, and only receives while listening", () => {
    const { say, send, heard, log } = onBus(SlcanAdapter);
    send({ id: 0x701, data: [0] });
    expect(say("t0000\rL\rt0000\r")).toBe("\x07\r\x07");
    send({ id: 0x701, data: [5] });
    expect(say()).toBe("t701105\r");
    expect(heard).toEqual([]);
    expect(log[0]).toMatch(/Send "O" first/);
  });

  test.each([
    "t8000",
    "t6019000000000000000000",
    "t6012AA",
    "t6011AABB",
    "t60G0",
    "T200000000",
    "r7011AA",
    "X",
  ])("refuses %s", (command) => {
    const { say, heard } = onBus(SlcanAdapter);
    expect(say(`O\r${command}\r`)).toBe("\r\x07");
    expect(heard).toEqual([]);
  });

  test("a node at another bit rate is told, and hears nothing", () => {
    const { say, heard, misheard } = onBus(SlcanAdapter, 500e3);
    say("S8\rO\rt0800\r");
    expect([heard.length, misheard]).toEqual([0, [1e6]]);
    say("C\rS6\rO\rt0800\r");
    expect(heard.length).toBe(1);
  });
});

describe("socketcand", () => {
  test("shakes hands, and keeps frames apart from the last acknowledgement", () => {
    const { say, send, heard } = onBus(SocketcandAdapter);
    expect(say()).toBe("< hi >");
    expect(say("< open can0 >")).toBe("< ok >");
    expect(say("< rawmode >")).toBe("< ok >");
    send({ id: 0x81, data: [1, 0xff] });
    expect(say()).toBe("");
    expect(say("< send 601 2 a 0B >< send 80 0  >< send 00000123 1 0 >")).toMatch(
      /^< frame 081 \d+\.\d{6} 01FF >\n$/,
    );
    expect(heard).toEqual([
      { id: 0x601, data: [10, 11], extended: false },
      { id: 0x80, data: [], extended: false },
      { id: 0x123, data: [0], extended: true },
    ]);
  });

  test.each([
    "send 601 2 1",
    "send 601 1 100",
    "send 601 9 1 2 3 4 5 6 7 8 9",
    "send x 0",
    "send",
    "bcmmode",
  ])("refuses %s", (command) => {
    const { say, heard } = onBus(SocketcandAdapter);
    say("< open can0 >");
    expect(say(`< ${command} >`)).toMatch(/^< error /);
    expect(heard).toEqual([]);
  });
});
