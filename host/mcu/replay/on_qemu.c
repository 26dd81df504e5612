/*
 * Replays the file calls.bin on QEMU's Cortex-M4F, through semihosting. It leaves times.bin: for the time
 * before the first step and then for each step up to MOST_STEPS, the timer's counts in the control context,
 * in the background, and in the background's longest lock. A last such row holds, with MEASURE_STACK, the
 * stack's depth in bytes under the control context and under the background.
 *
 * With CARRY_STATE it leaves its variables in state.bin, and goes on from those that it finds there.
 */
#include <string.h>

#include "replay.h"

enum operation { OPEN = 0x01, PRINT = 0x04, WRITE = 0x05, READ = 0x06, EXIT = 0x18 };
enum { MODE_READ = 1, MODE_WRITE = 5, EXIT_SUCCEEDED = 0x20026, EXIT_FAILED = 0x20023 };

/* The board's 16 MiB of external RAM. */
#define BUFFER ((uint8_t *)0x21000000)
#define BUFFER_BYTES (1u << 20)
#define ROWS ((struct row *)(BUFFER + BUFFER_BYTES))
#define MOST_STEPS 1280000u
#define UNTOUCHED 0xA5A5A5A5u

struct row {
  uint32_t control, background, locked;
};

static int32_t calls;
static uint32_t locked_at, longest_lock, deepest[REPLAY_OTHER + 1];

static int32_t ask_host(enum operation operation, const void *argument) {
  register int32_t r0 __asm__("r0") = operation;
  register const void *r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xAB" : "+r"(r0) : "r"(r1) : "memory");
  return r0;
}

#define ASK_HOST(operation, ...) ask_host(operation, (uint32_t[]){__VA_ARGS__})
#define OPEN_FILE(name, mode) ASK_HOST(OPEN, (uint32_t)name, mode, sizeof name - 1)

__attribute__((noreturn)) static void finish(const char *text, uint32_t steps, uint32_t status) {
  char digits[11] = {0}, *first = digits + 10;
  do *--first = '0' + steps % 10;
  while (steps /= 10);
  ask_host(PRINT, text);
  ask_host(PRINT, first);
  ask_host(PRINT, " steps\n");
  for (;;) ask_host(EXIT, (void *)status);
}

void replay_fail(const char *why, uint32_t step) {
  ask_host(PRINT, why);
  finish(" after ", step, EXIT_FAILED);
}

uint32_t replay_read(uint8_t *into, uint32_t length) { return length - ASK_HOST(READ, calls, (uint32_t)into, length); }

void board_lock(void) { locked_at = replay_clock(); }

void board_unlock(void) {
  const uint32_t time = replay_clock() - locked_at;
  if (time > longest_lock) longest_lock = time;
}

/* Finds how deep the stack has been, and marks it as untouched again up to the present frame. */
static uint32_t stack_depth(void) {
  volatile uint32_t *word = stack_bottom, *in_use;
  __asm__("mov %0, sp" : "=r"(in_use));
  while (word < in_use && *word == UNTOUCHED) word++;
  const uint32_t depth = (stack_top - word) * sizeof *word;
  while (word < in_use) *word++ = UNTOUCHED;
  return depth;
}

void replay_spent(uint32_t step, enum replay_context context, uint32_t time) {
  struct row *row = ROWS + (step <= MOST_STEPS ? step : MOST_STEPS + 1);
  if (context == REPLAY_CONTROL) row->control += time;
  if (context == REPLAY_BACKGROUND) row->background += time;
  if (context == REPLAY_BACKGROUND && longest_lock > row->locked) row->locked = longest_lock;
  longest_lock = 0;
#ifdef MEASURE_STACK
  const uint32_t depth = stack_depth();
  if (depth > deepest[context]) deepest[context] = depth;
#endif
}

int main(void) {
#ifdef CARRY_STATE
  const int32_t state = OPEN_FILE("state.bin", MODE_READ);
  if (state >= 0) ASK_HOST(READ, state, (uint32_t)data_start, bss_end - data_start);
#endif
  calls = OPEN_FILE("calls.bin", MODE_READ);
  if (calls < 0) replay_fail("calls.bin is missing: stopped", 0);

  stack_depth();
  TIMER0->reload = UINT32_MAX;
  TIMER0->control = TIMER_RUNS;
  const uint32_t steps = replay(BUFFER, BUFFER_BYTES), timed = steps < MOST_STEPS ? steps : MOST_STEPS;

  const uint32_t other = deepest[REPLAY_OTHER], background = deepest[REPLAY_BACKGROUND];
  ROWS[timed + 1] = (struct row){deepest[REPLAY_CONTROL], other > background ? other : background, 0};
  ASK_HOST(WRITE, OPEN_FILE("times.bin", MODE_WRITE), (uint32_t)ROWS, (timed + 2) * sizeof *ROWS);
#ifdef CARRY_STATE
  ASK_HOST(WRITE, OPEN_FILE("state.bin", MODE_WRITE), (uint32_t)data_start, bss_end - data_start);
#endif
  finish("identical for ", steps, EXIT_SUCCEEDED);
}
