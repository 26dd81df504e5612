/* From reset to main. Any exception that the program does not expect is a trap. */
#include <string.h>

#include "mps2.h"
#include "servocore.h"

int main(void);

static void unexpected(void) { servocore_trap(SERVOCORE_TRAP_BOARD); }
void timer0_interrupt(void) __attribute__((weak, alias("unexpected")));

void reset(void) {
  COPROCESSOR_ACCESS |= FPU_ALLOWED;
  __asm__ volatile("dsb; isb" ::: "memory");
  memcpy(data_start, data_image, data_end - data_start);
  memset(bss_start, 0, bss_end - bss_start);
  main();
  unexpected();
}

__attribute__((section(".vectors"), used)) static void *const vectors[] = {
    stack_top,
    reset,
    [2 ... 15 + TIMER0_IRQ] = unexpected,
    [16 + TIMER0_IRQ] = timer0_interrupt,
};
