/* WebAssembly's memory and arithmetic for image.inc: static, and exact to the bit. For GCC and Clang. */
#include <float.h>
#include <string.h>

#include "board.h"

#if defined(__FAST_MATH__) || FLT_EVAL_METHOD == 1 || FLT_EVAL_METHOD == 2
#error "The firmware needs IEEE single precision: compile without -ffast-math, and not for the x87."
#endif
#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__
#error "The firmware needs a little-endian processor."
#endif

typedef uint8_t u8;
typedef int8_t s8;
typedef uint16_t u16;
typedef int16_t s16;
typedef uint32_t u32;
typedef int32_t s32;
typedef uint64_t u64;
typedef int64_t s64;
typedef float f32;

#define INLINE static inline __attribute__((always_inline))
#define UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define TRAP_IF(condition, why) (UNLIKELY(condition) ? servocore_trap(SERVOCORE_TRAP_##why) : (void)0)
#define UNREACHABLE servocore_trap(SERVOCORE_TRAP_UNREACHABLE)

/*
 * One check of an object's address serves all its fields, because a margin follows the page. So an access
 * may pass the page's end by that much without a trap, but never leaves this array.
 */
#define PAGE_BYTES 65536u
#define MARGIN_BYTES 256u
static u8 memory[PAGE_BYTES + MARGIN_BYTES] __attribute__((aligned(16)));

#if SERVOCORE_BOUNDS_CHECKS
#define CHECK(address, end) \
  TRAP_IF((end) <= MARGIN_BYTES ? (address) >= PAGE_BYTES : (u64)(address) + (end) > PAGE_BYTES, OUT_OF_BOUNDS)
#else
#define CHECK(address, end) (void)0
#endif

/* Integers may lie anywhere. The firmware keeps its floats aligned, as a Cortex-M's FPU needs them. */
#define UNALIGNED(type) typedef type stored_##type __attribute__((may_alias, aligned(1)))
UNALIGNED(u8);
UNALIGNED(s8);
UNALIGNED(u16);
UNALIGNED(s16);
UNALIGNED(u32);
UNALIGNED(s32);
UNALIGNED(u64);
typedef f32 stored_f32 __attribute__((may_alias));

/* As a member of a structure, the offset stays in the instruction, and an object's fields share one base. */
#define MEMBER(type, offset)                                                                     \
  struct __attribute__((may_alias)) {                                                            \
    _Static_assert((offset) % __alignof__(stored_##type) == 0, "padding would move this float"); \
    u8 before[offset];                                                                           \
    stored_##type value;                                                                         \
  }
#define AT(type, address, offset) \
  ((CHECK(address, (offset) + sizeof(type)), (MEMBER(type, offset) *)(memory + (address)))->value)

/* A range of bytes is checked whatever the setting: the board never gets a pointer that leaves the page. */
INLINE u8 *range(u32 address, u32 length) {
  TRAP_IF(length > PAGE_BYTES || address > PAGE_BYTES - length, OUT_OF_BOUNDS);
  return memory + address;
}
#define memory_fill(to, byte, length) memset(range(to, length), (int)(byte), length)
#define memory_copy(to, from, length) memmove(range(to, length), range(from, length), length)

struct segment {
  u16 address, length;
};

struct callee {
  s32 type;
  void (*function)(void);
};
#define CALLEE(index, wanted) \
  (TRAP_IF((index) >= sizeof table / sizeof *table || table[index].type != (wanted), OUT_OF_BOUNDS), table[index].function)

/* A 32-bit processor divides and converts 64-bit integers in software, so the usual cases take a short cut. */
#define FITS_S32(x) ((s64)(x) == (s32)(x))

static u64 divide_u64(u64 x, u64 y) {
  if (y >> 32) return x / y;
  const u32 high = x >> 32, low = x, by = y;
  if (high == 0) return low / by;
  if ((by & (by - 1)) == 0) return x >> __builtin_ctz(by);
  if (by >> 16) return x / y;
  const u32 middle = (high % by) << 16 | low >> 16, last = (middle % by) << 16 | (low & 0xFFFF);
  return (u64)(high / by) << 32 | (middle / by) << 16 | last / by;
}

#define DIV_U(x, y) (TRAP_IF((y) == 0, DIVISION), sizeof(x) == 4 ? (x) / (y) : divide_u64(x, y))
#define REM_U(x, y) ((x) - DIV_U(x, y) * (y))

INLINE u32 I32_DIV_S(s32 x, s32 y) {
  TRAP_IF(y == 0 || (y == -1 && x == INT32_MIN), DIVISION);
  return x / y;
}

INLINE u32 I32_REM_S(s32 x, s32 y) {
  TRAP_IF(y == 0, DIVISION);
  return y == -1 ? 0 : x % y;
}

static inline u64 I64_DIV_S(s64 x, s64 y) {
  TRAP_IF(y == 0 || (y == -1 && x == INT64_MIN), DIVISION);
  return FITS_S32(x) && FITS_S32(y) && y > 0 ? (s32)x / (s32)y : x / y;
}

static inline u64 I64_REM_S(s64 x, s64 y) {
  TRAP_IF(y == 0, DIVISION);
  return y == -1 ? 0 : FITS_S32(x) && FITS_S32(y) ? (s32)x % (s32)y : x % y;
}

#define I32_CLZ(x) ((x) ? __builtin_clz(x) : 32)
#define I64_CLZ(x) ((x) ? __builtin_clzll(x) : 64)
#define I32_CTZ(x) ((x) ? __builtin_ctz(x) : 32)
#define I64_CTZ(x) ((x) ? __builtin_ctzll(x) : 64)
#define I32_POPCNT(x) __builtin_popcount(x)
#define I64_POPCNT(x) __builtin_popcountll(x)
#define I32_ROTL(x, by) ((x) << ((by) & 31) | (x) >> (-(by) & 31))
#define I64_ROTL(x, by) ((x) << ((by) & 63) | (x) >> (-(by) & 63))
#define I32_ROTR(x, by) I32_ROTL(x, -(by))
#define I64_ROTR(x, by) I64_ROTL(x, -(by))

#define f32_reinterpret_i32(x) ((union { u32 from; f32 to; }){x}.to)
#define i32_reinterpret_f32(x) ((union { f32 from; u32 to; }){x}.to)
#define f32_convert_i64_s(x) (FITS_S32(x) ? (f32)(s32)(x) : (f32)(s64)(x))

#undef copysignf
#define copysignf __builtin_copysignf
#define wasm_fabsf __builtin_fabsf
#define wasm_sqrtf __builtin_sqrtf
#define INFINITY __builtin_inff()

/* Adding 2^23 leaves no room for a fraction, so the addition itself rounds to even. */
INLINE f32 wasm_nearbyintf(f32 x) {
  const f32 size = wasm_fabsf(x);
  return size < 0x1p23f ? copysignf((size + 0x1p23f) - 0x1p23f, x) : x;
}

INLINE f32 wasm_floorf(f32 x) {
  const f32 nearest = wasm_nearbyintf(x);
  return nearest > x ? nearest - 1 : nearest;
}

#define wasm_ceilf(x) (-wasm_floorf(-(x)))
#define wasm_truncf(x) copysignf(wasm_floorf(wasm_fabsf(x)), x)

INLINE f32 FMIN(f32 x, f32 y) {
  return x < y ? x : y < x ? y : x == y ? (__builtin_signbit(x) ? x : y) : x + y;
}

#define FMAX(x, y) (-FMIN(-(x), -(y)))

/* Conversions saturate, and make 0 of NaN. Arm's instruction does just that, but C does not promise it. */
#if defined(__arm__) && defined(__ARM_FP)
#define CONVERT(type, x) \
  ({ f32 bits; __asm__("vcvt." #type ".f32 %0, %1" : "=t"(bits) : "t"(x)); i32_reinterpret_f32(bits); })
#define I32_TRUNC_SAT_S_F32(x) CONVERT(s32, x)
#define I32_TRUNC_SAT_U_F32(x) CONVERT(u32, x)
#else
INLINE u32 I32_TRUNC_SAT_S_F32(f32 x) {
  return wasm_fabsf(x) < 0x1p31f ? (s32)x : x > 0 ? INT32_MAX : x < 0 ? INT32_MIN : 0;
}

INLINE u32 I32_TRUNC_SAT_U_F32(f32 x) {
  return x >= 0x1p32f ? UINT32_MAX : x > 0 ? (u32)x : 0;
}
#endif

/* By its bits: the compiler's own routine would go through double precision. */
static inline u64 I64_TRUNC_SAT_U_F32(f32 x) {
  if (!(x >= 0x1p32f)) return I32_TRUNC_SAT_U_F32(x);
  const u32 bits = i32_reinterpret_f32(x), whole_bits = (bits >> 23) - 126, top = bits << 8 | 1u << 31;
  if (whole_bits > 64) return UINT64_MAX;
  return (u64)(top >> (64 - whole_bits)) << 32 | (top << (whole_bits - 33)) << 1;
}

static inline u64 I64_TRUNC_SAT_S_F32(f32 x) {
  const u32 bits = i32_reinterpret_f32(x), whole_bits = (bits >> 23 & 0xFF) - 126, top = bits << 8 | 1u << 31;
  if (whole_bits - 32 >= 32) {
    if (!(wasm_fabsf(x) >= 0x1p63f)) return (s64)(s32)I32_TRUNC_SAT_S_F32(x);
    return x < 0 ? INT64_MIN : INT64_MAX;
  }
  const u64 whole = (u64)((top >> 1) >> (63 - whole_bits)) << 32 | top << (whole_bits - 32);
  return (s32)bits < 0 ? -whole : whole;
}
