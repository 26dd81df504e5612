/* A board that plays the calls of one recorded axis, and checks each answer of the firmware. */
#ifndef REPLAY_H
#define REPLAY_H

#include "board.h"

/*
 * Returns the number of fast steps. It does not return if the firmware differs from the recording.
 * The buffer must have room for 64 KiB or more.
 */
uint32_t replay(uint8_t *buffer, uint32_t capacity);

/* The platform provides the rest, with board_lock and board_unlock. This gives fewer bytes only at the end. */
uint32_t replay_read(uint8_t *into, uint32_t length);
__attribute__((noreturn)) void replay_fail(const char *why, uint32_t step);

enum replay_context { REPLAY_CONTROL, REPLAY_BACKGROUND, REPLAY_OTHER };

/* A clock that rises, for a platform that measures. Reading it must be a compiler barrier. */
#ifdef __arm__
#include "qemu/mps2.h"
static inline __attribute__((always_inline)) uint32_t replay_clock(void) {
  __asm__ volatile("" ::: "memory");
  const uint32_t value = TIMER0->value;
  __asm__ volatile("" ::: "memory");
  return -value;
}
#else
static inline uint32_t replay_clock(void) { return 0; }
#endif

/* The clock's time in all board functions so far, which is not the firmware's. */
extern uint32_t replay_board_time;

/* The firmware has spent this time in one call, which belongs to this step. */
void replay_spent(uint32_t step, enum replay_context context, uint32_t time);

#endif
