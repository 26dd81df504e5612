// A small EtherCAT master for tests, over anything with `exchange` and `run`:
//
//   const master = new Master(createEthercatLine([drive])).toOp();
//   master.slaves[0].output(0x6040, 6);
//   master.cycles(10);
import {
  APWR,
  bigOf,
  BRD,
  BWR,
  datagram,
  fmmu,
  frameOf,
  LRW,
  numberOf,
  repliesOf,
  u16,
  u32,
  u64,
  zeros,
} from "./frames.ts";
import { OP, PRE_OP, SAFE_OP, Slave } from "./slave.ts";

const MOST_DATA_BYTES = 1486;

export class Master {
  /** The process image: each slave's outputs, then its inputs. */
  image = [];
  cycle_ns = 1_000_000;

  /** Counts the slaves, and gives each an address. */
  constructor(line) {
    this.line = line;
    const [{ count }] = this.send(datagram(BRD, 0, 0, zeros(2)));
    this.slaves = Array.from({ length: count }, (_, n) => {
      this.send(datagram(APWR, -n, 0x0010, u16(0x1001 + n)));
      return new Slave(this, 0x1001 + n);
    });
  }

  send(...datagrams) {
    return repliesOf(this.line.exchange(frameOf(...datagrams)));
  }

  enter(state) {
    for (const slave of this.slaves) {
      const [status, code] = slave.request(state);
      if (status !== state) throw new Error(`Asked for state ${state}, got ${status} with code ${code}.`);
    }
    return this;
  }

  toPreOp(mailboxBytes = undefined) {
    for (const slave of this.slaves) slave.setUpMailbox(mailboxBytes);
    return this.enter(PRE_OP);
  }

  /** Reads each slave's mapping, and sets its SyncManagers and FMMUs to match. */
  map() {
    this.image = [];
    for (const slave of this.slaves) {
      const channels = (this.channels ??= slave.categories().get(41));
      [slave.outputs, slave.inputs] = [2, 3].map((n) => {
        const first = this.image.length;
        const entries = slave
          .getList(0x1c10 + n)
          .flatMap((pdo) => slave.getList(pdo))
          .map((word) => {
            const bytes = (word & 0xff) / 8;
            return {
              index: word >>> 16,
              sub: (word >> 8) & 0xff,
              bytes,
              offset: this.image.push(...zeros(bytes)) - bytes,
            };
          });
        const start = numberOf(channels.slice(8 * n, 8 * n + 2));
        const length = this.image.length - first;
        slave.setSyncManager(n, start, length, channels[8 * n + 4], Number(length > 0));
        slave.write(0x0600 + 16 * (n - 2), fmmu(first, length, start, n === 2 ? 2 : 1));
        return entries;
      });
    }
    return this;
  }

  /** Starts SYNC0 half a cycle from now, so that each `cycle` sends its frame between two pulses. */
  startSync(cycle_ns = this.cycle_ns, delay_ns = Math.floor(cycle_ns / 2)) {
    this.cycle_ns = cycle_ns;
    this.send(datagram(BWR, 0, 0x0981, [0]), datagram(BWR, 0, 0x09a0, u32(cycle_ns)));
    for (const slave of this.slaves) {
      slave.write(0x0990, u64(bigOf(slave.read(0x0910, 8).data) + BigInt(delay_ns)));
      slave.write(0x0981, [3]);
    }
    return this;
  }

  /** Exchanges the process image and lets one cycle pass. Returns the working counter. */
  cycle() {
    let total = 0;
    for (let at = 0; at < this.image.length; at += MOST_DATA_BYTES) {
      const [{ data, count }] = this.send(datagram(LRW, at, 0, this.image.slice(at, at + MOST_DATA_BYTES)));
      this.image.splice(at, data.length, ...data);
      total += count;
    }
    this.line.run(this.cycle_ns / 1e9);
    return total;
  }

  cycles(count) {
    for (let n = 0; n < count; n++) this.cycle();
    return this;
  }

  /** From INIT. `configure` gets each slave in PRE-OP. */
  toSafeOp(configure = (_slave) => {}) {
    this.toPreOp().slaves.forEach(configure);
    return this.map().enter(SAFE_OP);
  }

  /** From INIT. */
  toOp({ cycle_ns = 1_000_000, sync = true, configure = undefined } = {}) {
    this.toSafeOp(configure).cycle_ns = cycle_ns;
    if (sync) this.startSync();
    return this.cycles(2).enter(OP);
  }

  /** Takes each CiA 402 drive to "operation enabled", holding its position. */
  enable() {
    const cycles = Math.ceil(2e6 / this.cycle_ns) + 1;
    for (const controlword of [0x06, 0x07, 0x0f]) {
      for (const slave of this.slaves) {
        slave.output(0x607a, slave.input(0x6064));
        slave.output(0x6040, controlword);
      }
      this.cycles(cycles);
    }
    for (let tries = 0; this.slaves.some((slave) => (slave.input(0x6041) & 0x6f) !== 0x27); tries++) {
      if (tries === 200)
        throw new Error(`A drive is not enabled: 0x${this.slaves[0].input(0x6041).toString(16)}.`);
      this.cycles(cycles);
    }
    return this;
  }
}
