/* The firmware's entry points. docs/board-interface.md in the servocore package describes each one. */
#ifndef SERVOCORE_H
#define SERVOCORE_H

#include <stdbool.h>
#include <stdint.h>

#include "servocore_codes.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Start-up, in this order, with the control interrupt off. Set each sensor between the first two. */
void servocore_init(void);
void servocore_boot(void);
/* Optional. Without it, 1018h names the maker of the device that the image reproduces. */
void servocore_identify(uint32_t vendor_id, uint32_t product_code, uint32_t revision, uint32_t serial_number);
void servocore_start(void);

/* The control interrupt, every 62.5 us, in this order. Only the fast step is called every time. */
void servocore_input_edge(int32_t input, int32_t level, int32_t age_ns);
void servocore_index_edge(uint32_t encoder);
void servocore_count_pulses(int32_t count);
void servocore_sync_step(void);
uint64_t servocore_fast_step(float current_u_A, float current_v_A, float bus_V, uint32_t encoder, uint32_t pins);
uint32_t servocore_timed_edge(void);

/* The parts of the fast step's result. Phase 0 is U, and the actuators are SERVOCORE_ACTUATOR_ bits. */
#define SERVOCORE_DUTY(result, phase) ((uint16_t)((result) >> (16 * (phase))))
#define SERVOCORE_ACTUATORS(result) ((uint8_t)((result) >> 48))
#define SERVOCORE_OUTPUTS(result) ((uint8_t)((result) >> 56))

/* The main loop. */
bool servocore_background(void);
void servocore_set_sensor(int32_t sensor, float value);
int64_t servocore_read_object(uint32_t index, uint32_t sub);
uint32_t servocore_write_object(uint32_t index, uint32_t sub, int64_t value);
int32_t servocore_read_text(uint32_t index, uint32_t sub, uint32_t offset);
float servocore_read_signal(int32_t signal);
int64_t servocore_read_position(int32_t signal);
uint32_t servocore_read_fault(int32_t n);
float servocore_read_black_box(int32_t signal, int32_t sample);
uint32_t servocore_read_display(int32_t digit);
int32_t servocore_input_wiring(int32_t input);

/* Why the firmware cannot go on. */
enum servocore_trap {
  SERVOCORE_TRAP_UNREACHABLE = 1,
  SERVOCORE_TRAP_OUT_OF_BOUNDS = 2,
  SERVOCORE_TRAP_DIVISION = 3,
  /* servocore_init found that the compiler fuses multiply and add, or that the FPU flushes to zero. */
  SERVOCORE_TRAP_ARITHMETIC = 4,
  /* For the board's own use: a processor fault, a watchdog. */
  SERVOCORE_TRAP_BOARD = 5,
};

/* Holds the control interrupt off for good, switches the gates off and calls board_halt. */
__attribute__((noreturn, cold)) void servocore_trap(enum servocore_trap why);

#ifdef __cplusplus
}
#endif
#endif
