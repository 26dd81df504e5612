#include "console.h"

#include <math.h>
#include <stdarg.h>

#include "board.h"
#include "motor.h"
#include "mps2.h"

#define BAUD 115200
#define RPM_PER_RAD_S 9.549297f

void console_open(void) {
  UART1->divider = CLOCK_HZ / BAUD;
  UART1->control = UART_SENDS | UART_RECEIVES;
}

static void put(char character) {
  while (UART1->state & UART_SEND_FULL) continue;
  UART1->data = character;
}

static void put_digits(uint32_t value, uint32_t base) {
  if (value >= base) put_digits(value / base, base);
  put("0123456789ABCDEF"[value % base]);
}

void console_print(const char *format, ...) {
  va_list values;
  va_start(values, format);
  for (; *format; format++) {
    if (*format != '%') {
      put(*format);
      continue;
    }
    const int value = va_arg(values, int);
    const bool is_decimal = *++format == 'd', is_negative = is_decimal && value < 0;
    if (is_negative) put('-');
    put_digits(is_negative ? -(uint32_t)value : (uint32_t)value, is_decimal ? 10 : 16);
  }
  va_end(values);
}

static void show(struct motor now) {
  const bool is_on = SERVOCORE_ACTUATORS(now.command) & (SERVOCORE_ACTUATOR_SWITCHING | SERVOCORE_ACTUATOR_SHORTED);
  console_print("shaft %d mrev, %d rpm, %d mA, gates ", (int)(((now.position >> 16) * 1000 + 0x8000) >> 16),
                (int)lroundf(now.speed_rad_s * RPM_PER_RAD_S),
                (int)lroundf(1000 * sqrtf(now.alpha_A * now.alpha_A + now.beta_A * now.beta_A)));
  console_print(is_on ? "on\n" : "off\n");
}

void console_show_shaft(void) { show(motor); }

void console_serve(void) {
  const char key = UART1->state & UART_RECEIVED ? UART1->data : 0;
  if (key == 't') __builtin_trap();
  if (key != 's') return;
  board_lock();
  const struct motor now = motor;
  board_unlock();
  show(now);
}
