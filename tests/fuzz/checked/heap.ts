// AssemblyScript, compiled into each checked image. Raw buffers have no bounds checks, so this looks for
// what a write past one leaves behind.
const SIZE_BYTES: usize = 4;
const NULL_REGION_BYTES: usize = 8;

function isZero(from: usize, to: usize): bool {
  for (let at = from; at < to; at++) if (load<u8>(at) != 0) return false;
  return true;
}

const end = heap.alloc(0);

/** Each block's size still leads to the next, nothing more was allocated, and unused memory is untouched. */
export function isHeapSound(): bool {
  let block = (__heap_base + SIZE_BYTES + 15) & ~15;
  while (block < end) block += load<usize>(block - SIZE_BYTES) + SIZE_BYTES;
  return (
    block == end && isZero(0, NULL_REGION_BYTES) && isZero(end, min<usize>(end + 1024, memory.size() << 16))
  );
}
