import { seeded } from "../../support/random.ts";

const EDGES = [0, 1, 2, 0x7f, 0x80, 0xff, 0x100, 0x7fff, 0x8000, 0xffff, 0x7fffffff, 0x80000000, 0xffffffff];
const FLOATS = [NaN, Infinity, -Infinity, 0, -0, 1e-45, 1e-20, 1e20, -1e20, 3.4e38, -3.4e38];

/** Seeded random values of the kinds that break parsers. */
export function chance(seed) {
  const random = seeded(seed);
  const { fraction, integer, pick } = random;
  const often = (share) => fraction() < share;
  /** 32 bits, of any magnitude. */
  const word = () => (often(0.4) ? pick(EDGES) : integer(0, 2 ** integer(1, 32) - 1));
  const float = () => (often(0.5) ? pick(FLOATS) : pick([-1, 1]) * 10 ** random.between(-3, 6));

  function bytes(count) {
    const result = [];
    while (result.length < count) {
      const four = word();
      result.push(four & 0xff, (four >> 8) & 0xff, (four >> 16) & 0xff, four >>> 24);
    }
    result.length = count;
    return result;
  }

  /** A copy with a few bytes changed, lost, added or repeated. */
  function damaged(original) {
    const copy = [...original];
    do {
      const at = integer(0, Math.max(0, copy.length - 1));
      pick([
        () => (copy[at] ^= 1 << integer(0, 7)),
        () => (copy[at] = (copy[at] + pick([-1, 1])) & 0xff),
        () => copy.splice(at, 2, ...bytes(2)),
        () => copy.splice(at, integer(1, 4)),
        () => copy.splice(at, 0, ...bytes(integer(1, 4))),
        () => copy.splice(at, 0, ...copy.slice(at, at + integer(1, 32))),
        () => copy.splice(at),
      ])();
    } while (often(0.4));
    return copy;
  }

  /**
   * Returns a function that calls one of the actions. Each gets a weight of its own, and some get none,
   * so that an action that ends a state does not cut every episode short.
   */
  function mixOf(...actions) {
    const weighted = actions.flatMap((action) => Array(pick([0, 1, 1, 3, 10])).fill(action));
    return () => pick(weighted.length > 0 ? weighted : actions)();
  }

  return { ...random, often, word, float, bytes, damaged, mixOf };
}
