/* The reference board: the control context in a timer interrupt, and the background in the main loop. */
#include "board.h"

#include <string.h>

#include "console.h"
#include "motor.h"
#include "mps2.h"
#include "nameplate.h"
#include "serial.h"

#define ENCODER_COUNTS ((int32_t)NAMEPLATE[SERVOCORE_CONSTANT_ENCODER_COUNTS])
#define BUS_V NAMEPLATE[SERVOCORE_CONSTANT_NOMINAL_BUS_V]
#define SERIAL_NUMBER 1
#define HAS_RUN 0x5E4F0C0Eu

/* A real board has an EEPROM. This lasts through a reset, but not past the end of QEMU. */
static struct {
  uint32_t mark, angle_offset;
  int32_t zero_turn;
  uint8_t bytes[SERVOCORE_STORAGE_BYTES];
} kept __attribute__((section(".noinit")));

static volatile uint32_t input_levels;
static volatile bool is_wiring_stale = true;

void timer0_interrupt(void) {
  static uint64_t result;
  /* A period is 1562.5 counts. */
  TIMER0->reload ^= (CLOCK_HZ / SERVOCORE_STEPS_PER_SECOND) ^ (CLOCK_HZ / SERVOCORE_STEPS_PER_SECOND - 1);
  TIMER0->clear_interrupt = 1;
  const int32_t turn_before = motor.position >> 32;
  motor_pass_period();
  /* As a PWM timer's shadow registers do, this takes the last result at the start of the period. */
  motor.command = result;

  if (motor.position >> 32 != turn_before && NAMEPLATE[SERVOCORE_CONSTANT_ENCODER_KIND] == SERVOCORE_ENCODER_KIND_QUADRATURE)
    servocore_index_edge(0);
  const uint32_t encoder = (uint64_t)(uint32_t)motor.position * ENCODER_COUNTS >> 32;
  result = servocore_fast_step(motor.alpha_A, motor_current_v_A(), BUS_V, encoder, input_levels);
  serial_move_bytes();
}

void board_lock(void) { __asm__ volatile("cpsid i" ::: "memory"); }
void board_unlock(void) { __asm__ volatile("cpsie i" ::: "memory"); }
void board_gates_off(void) { motor.command = 0; }

/* The firmware has stopped, but the motor has not: go on simulating it, to show that it coasts. */
void board_halt(enum servocore_trap why) {
  console_print("trap %d\n", why);
  for (uint32_t period = 0; period < 2 * SERVOCORE_STEPS_PER_SECOND; period++) {
    motor_pass_period();
    if (period % (SERVOCORE_STEPS_PER_SECOND / 2) == 0) console_show_shaft();
  }
  console_print("halted\n");
  TIMER0->control = 0;
  NVIC_DISABLE = 1u << TIMER0_IRQ;
  for (;;) __asm__ volatile("wfi");
}

float board_read_constant(int32_t constant) {
  if (constant == SERVOCORE_CONSTANT_DEAD_TIME_S) return 0; /* as in motor.c */
  return (uint32_t)constant < sizeof NAMEPLATE / sizeof *NAMEPLATE ? NAMEPLATE[constant] : 0;
}

void board_report(int32_t what, int32_t a, int32_t b, int32_t c, int32_t d) {
  if (what == SERVOCORE_REPORT_FAULT_RAISED) console_print("fault 0x%X\n", (unsigned)a);
  if (what == SERVOCORE_REPORT_WIRING_CHANGED) is_wiring_stale = true;
  if (what != SERVOCORE_REPORT_RESTART_WANTED) return;
  serial_finish();
  board_lock();
  board_gates_off();
  RESET_CONTROL = RESET_REQUEST;
  for (;;) continue;
}

int64_t board_ask_encoder(int32_t request, int32_t value) {
  const int32_t kind = NAMEPLATE[SERVOCORE_CONSTANT_ENCODER_KIND];
  board_lock();
  const int64_t position = motor.position;
  board_unlock();
  if (kind < SERVOCORE_ENCODER_KIND_SINGLE_TURN) return -1;
  if (request == SERVOCORE_ENCODER_REQUEST_CLEAR_TURNS) kept.zero_turn = position >> 32;
  if (request == SERVOCORE_ENCODER_REQUEST_WRITE_ANGLE_OFFSET) kept.angle_offset = (uint16_t)value;
  if (request == SERVOCORE_ENCODER_REQUEST_READ_ANGLE_OFFSET) return kept.angle_offset;
  if (request != SERVOCORE_ENCODER_REQUEST_READ_POSITION) return 0;
  const uint16_t turns = kind == SERVOCORE_ENCODER_KIND_MULTI_TURN ? (position >> 32) - kept.zero_turn : 0;
  return (int64_t)turns * ENCODER_COUNTS + ((uint64_t)(uint32_t)position * ENCODER_COUNTS >> 32);
}

static bool is_in_storage(uint32_t address, uint32_t length) {
  return length <= sizeof kept.bytes && address <= sizeof kept.bytes - length;
}

bool board_read_storage(uint32_t address, uint8_t *into, uint32_t length) {
  return is_in_storage(address, length) && memcpy(into, kept.bytes + address, length);
}

bool board_write_storage(uint32_t address, const uint8_t *from, uint32_t length) {
  return is_in_storage(address, length) && memcpy(kept.bytes + address, from, length);
}

/* This board has no slave controller, which then reads as zeros, no CAN and no pulse input. */
void board_read_esc(uint32_t address, uint8_t *into, uint32_t length) { memset(into, 0, length); }
void board_write_esc(uint32_t address, const uint8_t *from, uint32_t length) {}
bool board_receive_can(struct board_can_frame *into) { return false; }
bool board_send_can(const struct board_can_frame *from) { return true; }
void board_configure_can(uint32_t bits_per_second) {}
void board_configure_pulses(int32_t format) {}

/* No switch is ever actuated, so current flows in just those that are normally closed. */
static void wire_inputs(void) {
  uint32_t levels = 0;
  is_wiring_stale = false;
  for (int32_t input = 0, wiring; (wiring = servocore_input_wiring(input)) >= 0; input++)
    if (wiring & SERVOCORE_WIRING_NORMALLY_CLOSED) levels |= 1u << input;
  input_levels = levels;
}

static void set_sensors(void) {
  const float mains_phases = NAMEPLATE[SERVOCORE_CONSTANT_MAINS_PHASES];
  const float sensors[SERVOCORE_SENSOR_COUNT] = {
      [SERVOCORE_SENSOR_HEATSINK_TEMPERATURE_C] = 25,
      [SERVOCORE_SENSOR_WINDING_TEMPERATURE_C] = 25,
      [SERVOCORE_SENSOR_ENCODER_TEMPERATURE_C] = 25,
      [SERVOCORE_SENSOR_ENCODER_BATTERY_V] = 3.6f,
      [SERVOCORE_SENSOR_CONTROL_SUPPLY_V] = mains_phases ? BUS_V : 24,
      [SERVOCORE_SENSOR_LIVE_MAINS_PHASES] = mains_phases,
      [SERVOCORE_SENSOR_GATE_SUPPLY_V] = 5,
  };
  for (int32_t sensor = 0; sensor < SERVOCORE_SENSOR_COUNT; sensor++) servocore_set_sensor(sensor, sensors[sensor]);
}

int main(void) {
  if (kept.mark != HAS_RUN) {
    motor = (struct motor){0};
    kept.angle_offset = kept.zero_turn = 0;
    memset(kept.bytes, 0xFF, sizeof kept.bytes);
    kept.mark = HAS_RUN;
  }
  board_gates_off();
  console_open();
  servocore_init();
  set_sensors();
  servocore_boot();
  servocore_identify(NAMEPLATE_VENDOR_ID, NAMEPLATE_PRODUCT_CODE, NAMEPLATE_REVISION, SERIAL_NUMBER);
  servocore_start();
  wire_inputs();

  TIMER0->reload = CLOCK_HZ / SERVOCORE_STEPS_PER_SECOND;
  TIMER0->control = TIMER_RUNS | TIMER_INTERRUPTS;
  NVIC_ENABLE = 1u << TIMER0_IRQ;
  console_print("ready: vendor 0x%X, product 0x%X. Type s to see the shaft, or t for a trap.\n",
                (unsigned)servocore_read_object(0x1018, 1), (unsigned)servocore_read_object(0x1018, 2));
  for (;;) {
    if (!servocore_background()) __asm__ volatile("wfi");
    if (is_wiring_stale) wire_inputs();
    console_serve();
  }
}
