/** Marsaglia's xorshift generator. */
export class Random {
  private state: u64 = 1;

  seed(seed: u32): void {
    this.state = (<u64>seed + 1) * 0x9e3779b97f4a7c15;
    for (let n = 0; n < 8; n++) this.bits();
  }

  @inline
  bits(): u64 {
    let x = this.state;
    x ^= x << 13;
    x ^= x >> 7;
    x ^= x << 17;
    return (this.state = x);
  }

  /** From 0 up to 1. */
  fraction(): f64 {
    return <f64>(<i32>(this.bits() >> 33)) / 2147483648.0;
  }
}
