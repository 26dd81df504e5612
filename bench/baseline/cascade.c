/*
 * The benchmark's baseline: field-oriented current control, a speed loop and a position loop, as one would
 * write them by hand. It has no states, no protection, no bus and no parameters. It stands behind the
 * firmware's own entry points, so the same simulator and the same replays run it.
 */
#include "entries.h"

#define PERIOD_S (1.0f / SERVOCORE_STEPS_PER_SECOND)
#define STEPS_PER_TARGET 16
#define TWO_PI 6.2831853f
#define ROOT2 1.4142136f
#define ROOT3 1.7320508f
#define CURRENT_BANDWIDTH_RAD_S (TWO_PI * 1000)
#define SPEED_BANDWIDTH_RAD_S (TWO_PI * 40)
#define SPEED_FILTER_GAIN 0.3f
#define POSITION_GAIN_PER_S 64
#define TOTAL_INERTIA_RATIO 2

struct regulator {
  float gain, integral_gain, integral;
};

static struct {
  struct regulator d, q, speed;
  float inductance_H, flux_V_s, pole_pairs, most_A, rad_per_count, speed_rad_s, lag_rad, travel_rad;
  uint32_t turn_per_count, cycle_per_count, angle_offset, last_turn;
  int32_t target;
} axis;

static float clamp(float value, float most) { return value > most ? most : value < -most ? -most : value; }

static float regulate(struct regulator *pi, float error, float feedforward, float most) {
  pi->integral = clamp(pi->integral + pi->integral_gain * error, most);
  return clamp(pi->gain * error + pi->integral + feedforward, most);
}

/* Of an angle in 2^-32 cycles, by Taylor's series over the nearer half cycle: within 2e-4. */
static float sine(uint32_t angle) {
  const float x = (int32_t)((angle ^ angle << 1) >> 31 ? 0x80000000u - angle : angle) * (TWO_PI * 0x1p-32f);
  const float square = x * x;
  return x * (1 + square * (-1 / 6.0f + square * (1 / 120.0f - square * (1 / 5040.0f))));
}

void servocore_boot(void) {
  const float ohm = CONSTANT(RESISTANCE_OHM), torque_Nm_A = CONSTANT(TORQUE_CONSTANT_NM_A) / ROOT2;
  const float speed_gain = SPEED_BANDWIDTH_RAD_S * TOTAL_INERTIA_RATIO * CONSTANT(ROTOR_INERTIA_KGM2) / torque_Nm_A;
  const float counts = CONSTANT(ENCODER_COUNTS);
  axis.inductance_H = CONSTANT(INDUCTANCE_Q_H);
  axis.pole_pairs = CONSTANT(POLE_PAIRS);
  axis.most_A = ROOT2 * CONSTANT(PEAK_CURRENT_A);
  axis.flux_V_s = torque_Nm_A / 1.5f;
  axis.rad_per_count = TWO_PI / counts;
  axis.turn_per_count = 0x1p32f / counts;
  axis.cycle_per_count = axis.turn_per_count * (uint32_t)axis.pole_pairs;
  axis.angle_offset = board_ask_encoder(SERVOCORE_ENCODER_REQUEST_READ_ANGLE_OFFSET, 0) << 16;
  axis.last_turn = board_ask_encoder(SERVOCORE_ENCODER_REQUEST_READ_POSITION, 0) * axis.turn_per_count;
  axis.d.gain = axis.q.gain = CURRENT_BANDWIDTH_RAD_S * axis.inductance_H;
  axis.d.integral_gain = axis.q.integral_gain = CURRENT_BANDWIDTH_RAD_S * ohm * PERIOD_S;
  axis.speed.gain = speed_gain;
  axis.speed.integral_gain = speed_gain * 0.2f * SPEED_BANDWIDTH_RAD_S * PERIOD_S;
}

/* Each millisecond's target, in counts from the start, is reached in equal steps. */
void servocore_sync_step(void) {
  int32_t target;
  board_read_esc(0, (uint8_t *)&target, sizeof target);
  axis.travel_rad = (target - axis.target) * axis.rad_per_count * (1.0f / STEPS_PER_TARGET);
  axis.target = target;
}

uint64_t servocore_fast_step(float current_u_A, float current_v_A, float bus_V, uint32_t encoder, uint32_t pins) {
  const uint32_t turn = encoder * axis.turn_per_count;
  const float moved_rad = (int32_t)(turn - axis.last_turn) * (TWO_PI * 0x1p-32f);
  axis.last_turn = turn;
  axis.speed_rad_s += SPEED_FILTER_GAIN * (moved_rad * SERVOCORE_STEPS_PER_SECOND - axis.speed_rad_s);
  axis.lag_rad += axis.travel_rad - moved_rad;
  const float demand_rad_s = POSITION_GAIN_PER_S * axis.lag_rad + axis.travel_rad * SERVOCORE_STEPS_PER_SECOND;
  const float demand_A = regulate(&axis.speed, demand_rad_s - axis.speed_rad_s, 0, axis.most_A);

  const uint32_t angle = encoder * axis.cycle_per_count + axis.angle_offset;
  const float sin = sine(angle), cos = sine(angle + 0x40000000u);
  const float beta_A = (current_u_A + 2 * current_v_A) * (1 / ROOT3);
  const float d_A = current_u_A * cos + beta_A * sin, q_A = beta_A * cos - current_u_A * sin;
  const float most_V = bus_V * (1 / ROOT3), reactance_ohm = axis.speed_rad_s * axis.pole_pairs * axis.inductance_H;
  const float d_V = regulate(&axis.d, -d_A, -reactance_ohm * q_A, most_V);
  const float emf_V = reactance_ohm * d_A + axis.flux_V_s * axis.speed_rad_s;
  const float q_V = regulate(&axis.q, demand_A - q_A, emf_V, __builtin_sqrtf(most_V * most_V - d_V * d_V));

  /* Space vectors, as the three phases less the middle of their extremes. */
  const float u = d_V * cos - q_V * sin, across = (d_V * sin + q_V * cos) * (ROOT3 / 2);
  const float v = across - 0.5f * u, w = -across - 0.5f * u;
  const float high = v > w ? v : w, low = v > w ? w : v;
  const float middle = 0.5f * ((u > high ? u : high) + (u < low ? u : low)), scale = 65500 / bus_V;
  const uint32_t duty_u = 32768 + (u - middle) * scale, duty_v = 32768 + (v - middle) * scale;
  const uint32_t duty_w = 32768 + (w - middle) * scale;
  return (uint64_t)(duty_w | SERVOCORE_ACTUATOR_SWITCHING << 16) << 32 | duty_v << 16 | duty_u;
}
