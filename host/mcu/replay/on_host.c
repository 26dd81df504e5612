/* `replay CALLS` on a computer with an operating system. */
#include <stdio.h>
#include <stdlib.h>

#include "replay.h"

void board_lock(void) {}
void board_unlock(void) {}
void replay_spent(uint32_t step, enum replay_context context, uint32_t time) {}

void replay_fail(const char *why, uint32_t step) {
  printf("%s after %u steps\n", why, step);
  exit(1);
}

int main(int count, char **arguments) {
  FILE *file = count == 2 ? fopen(arguments[1], "rb") : NULL;
  const long length = file && fseek(file, 0, SEEK_END) == 0 ? ftell(file) : -1;
  uint8_t *calls = length > 0 && length <= UINT32_MAX ? malloc(length) : NULL;
  if (!calls || fseek(file, 0, SEEK_SET) != 0 || fread(calls, length, 1, file) != 1) {
    fputs("Give one file, as `servocore replay RECORDING --calls FILE` writes it.\n", stderr);
    return 2;
  }
  printf("identical for %u steps\n", replay(calls, length));
  return 0;
}
