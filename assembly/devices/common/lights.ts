/** What `readDisplay` gives for an LED: `*` or a space. */
export function light(isLit: bool): u32 {
  return isLit ? 0x2a : 0x20;
}
