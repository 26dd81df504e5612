/* `replay CALLS` on a computer with an operating system. */
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#include "replay.h"

static FILE *calls;

uint32_t replay_read(uint8_t *into, uint32_t length) { return fread(into, 1, length, calls); }
void board_lock(void) {}
void board_unlock(void) {}
void replay_spent(uint32_t step, enum replay_context context, uint32_t time) {}

void replay_fail(const char *why, uint32_t step) {
  printf("%s after %u steps\n", why, step);
  exit(1);
}

int main(int count, char **arguments) {
  static uint8_t buffer[1 << 16];
  calls = count == 2 ? fopen(arguments[1], "rb") : NULL;
  if (!calls) {
    fputs("Give one file, as `servocore replay RECORDING --calls FILE` writes it.\n", stderr);
    return 2;
  }
  const clock_t before = clock();
  const uint32_t steps = replay(buffer, sizeof buffer);
  printf("identical for %u steps, in %.6f s\n", steps, (double)(clock() - before) / CLOCKS_PER_SEC);
  return 0;
}
