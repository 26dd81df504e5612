/* What QEMU lacks: a bridge, a motor and an encoder. A real board has a PWM timer and converters here. */
#ifndef MOTOR_H
#define MOTOR_H

#include <stdint.h>

struct motor {
  /* The PWM timer's registers: the fast step's result, of which the bridge obeys the duties and the actuators. */
  uint64_t command;
  float alpha_A, beta_A, speed_rad_s;
  /* In 2^-32 turns. */
  int64_t position;
};

extern volatile struct motor motor;

void motor_pass_period(void);
float motor_current_v_A(void);

#endif
