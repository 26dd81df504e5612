/* A surface-magnet motor of two or three phases, in the stator's frame, on a bridge with no dead time. */
#include "motor.h"

#include <math.h>

#include "nameplate.h"
#include "servocore.h"

#define PLATE(name) NAMEPLATE[SERVOCORE_CONSTANT_##name]
#define PERIOD_S (1.0f / SERVOCORE_STEPS_PER_SECOND)
#define RAD_PER_UNIT (6.2831853f * 0x1p-32f)
#define ROOT2 1.4142136f
#define ROOT3 1.7320508f
/* Friction alone slows the shaft with this time constant. */
#define COASTING_S 0.5f
#define IS_TWO_PHASE (PLATE(MOTOR_PHASES) == 2)

volatile struct motor motor __attribute__((section(".noinit")));

/* From the middle of the bus. A winding in a full bridge gets twice this. */
static float pole_V(int phase) {
  if (!(SERVOCORE_ACTUATORS(motor.command) & SERVOCORE_ACTUATOR_SWITCHING)) return 0;
  return PLATE(NOMINAL_BUS_V) * (SERVOCORE_DUTY(motor.command, phase) * (1 / 65535.0f) - 0.5f);
}

/* By the trapezoid rule. */
static float next_current_A(float current_A, float voltage_V) {
  const float half = 0.5f * PERIOD_S * PLATE(RESISTANCE_OHM) / PLATE(INDUCTANCE_Q_H);
  return (current_A * (1 - half) + voltage_V * PERIOD_S / PLATE(INDUCTANCE_Q_H)) / (1 + half);
}

void motor_pass_period(void) {
  const int32_t travel = motor.speed_rad_s * PERIOD_S / RAD_PER_UNIT;
  const int32_t angle = (uint32_t)(motor.position + travel / 2) * (uint32_t)PLATE(POLE_PAIRS);
  const float sine = sinf(angle * RAD_PER_UNIT), cosine = cosf(angle * RAD_PER_UNIT);
  const float torque_Nm_A = PLATE(TORQUE_CONSTANT_NM_A) / ROOT2;
  const float emf_V = motor.speed_rad_s * torque_Nm_A / (0.5f * PLATE(MOTOR_PHASES));
  const float u = pole_V(0), v = pole_V(1), w = pole_V(2);
  const float alpha_V = IS_TWO_PHASE ? 2 * u : (2 * u - v - w) / 3;
  const float beta_V = IS_TWO_PHASE ? 2 * v : (v - w) / ROOT3;

  /* With every switch open, the current ends at once. */
  const bool conducts = SERVOCORE_ACTUATORS(motor.command) & (SERVOCORE_ACTUATOR_SWITCHING | SERVOCORE_ACTUATOR_SHORTED);
  const float alpha_A = conducts ? next_current_A(motor.alpha_A, alpha_V + emf_V * sine) : 0;
  const float beta_A = conducts ? next_current_A(motor.beta_A, beta_V - emf_V * cosine) : 0;
  const float q_A = 0.5f * ((beta_A + motor.beta_A) * cosine - (alpha_A + motor.alpha_A) * sine);
  motor.alpha_A = alpha_A;
  motor.beta_A = beta_A;
  motor.position += travel;
  motor.speed_rad_s += PERIOD_S * (torque_Nm_A * q_A / PLATE(ROTOR_INERTIA_KGM2) - motor.speed_rad_s / COASTING_S);
}

float motor_current_v_A(void) { return IS_TWO_PHASE ? motor.beta_A : 0.5f * (ROOT3 * motor.beta_A - motor.alpha_A); }
