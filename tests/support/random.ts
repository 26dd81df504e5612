/** Repeatable random numbers, from a linear congruential generator's high bits. */
export function seeded(seed) {
  let state = BigInt(seed);
  const fraction = () => {
    state = BigInt.asUintN(64, state * 6364136223846793005n + 1442695040888963407n);
    return Number(state >> 11n) / 2 ** 53;
  };
  fraction();
  const between = (low, high) => low + (high - low) * fraction();
  /** Both ends are included. */
  const integer = (low, high) => Math.floor(between(low, high + 1));
  return { fraction, between, integer, pick: (items) => items[integer(0, items.length - 1)] };
}
