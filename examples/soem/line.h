/* A line of CiA 402 drives under SOEM 2: set-up, the cycle, and the power state machine. */
#pragma once
#include <soem/soem.h>
#include <stdbool.h>
#include <stdint.h>

/* The process data that line_map gives every drive. */
typedef struct __attribute__((packed)) {
  uint16_t controlword;
  int32_t target;
  int8_t mode;
} Outputs;

typedef struct __attribute__((packed)) {
  uint16_t statusword;
  int32_t position;
  uint16_t error_code;
  int8_t mode;
} Inputs;

enum { MODE_HOMING = 6, MODE_CSP = 8 };

enum {
  CONTROL_SHUT_DOWN = 0x06,
  CONTROL_SWITCH_ON = 0x07,
  CONTROL_ENABLE = 0x0F,
  CONTROL_START = 0x10,
  CONTROL_RESET = 0x80,
};

enum {
  STATUS_MASK = 0x6F,
  STATUS_READY = 0x21,
  STATUS_SWITCHED_ON = 0x23,
  STATUS_ENABLED = 0x27,
  STATUS_FAULT = 0x08,
  STATUS_TARGET_REACHED = 0x0400,
  STATUS_HOMED = 0x1000,
  STATUS_HOMING_ERROR = 0x2000,
  STATUS_KINCO_HOMED = 0x8000,
};

enum { VENDOR_INOVANCE = 0x00100000, VENDOR_KINCO = 0x00000300, VENDOR_HCFA = 0x000116C7 };

extern ecx_contextt line;
extern int64_t line_cycle_ns;
/* Clear it to send each frame as soon as the last is back, for `servocore serve --clock lockstep`. */
extern bool line_keeps_time;
/* Of the last cycle. */
extern int64_t line_round_trip_ns;

/* Axes count from 1, as SOEM's slaves do. */
#define EACH_AXIS(axis) for (int axis = 1; axis <= line.slavecount; axis++)
#define OUT(axis) ((Outputs *)line.slavelist[axis].outputs)
#define IN(axis) ((Inputs *)line.slavelist[axis].inputs)

int64_t now_ns(void);
_Noreturn void die(const char *format, ...);
void sdo_write(int axis, uint16_t index, uint8_t sub, int bytes, uint32_t value);
int32_t counts_per_turn(int axis);

/* Finds the drives and takes them to PRE-OP. */
void line_open(const char *interface);
void line_map(void);
void line_set_watchdog(int time_ms);
void line_start_clocks(void);
/* Exchanges process data until all drives are in the state. False, with the AL code printed, if one refuses. */
bool line_request(uint16_t state);
/* All of the above, up to OP. */
void line_start(int watchdog_ms);

/* Waits for the next cycle and exchanges process data. False if a drive did not take part. */
bool line_exchange(void);
/* The same, but ends the program if a drive has left OP or has a fault. */
void line_cycle(void);
/* Resets any fault and enables every drive in this mode, where it stands. */
void line_enable(int8_t mode);
/* Disables the drives and takes them to INIT. */
void line_close(void);
