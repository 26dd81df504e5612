/* docs/recordings.md in the servocore package describes the calls and their tags. */
#include "replay.h"

#include <string.h>

enum tag {
  POWER_ON, BOOT, START, FAST_STEP, INPUT_EDGE, INDEX_EDGE, COUNT_PULSES, SYNC_STEP, TIMED_EDGE, BACKGROUND,
  SET_SENSOR, READ_OBJECT, WRITE_OBJECT, READ_TEXT, READ_SIGNAL, READ_POSITION, READ_FAULT, READ_BLACK_BOX,
  READ_DISPLAY, INPUT_WIRING,
  READ_CONSTANT = 64, REPORT, ASK_ENCODER, READ_STORAGE, WRITE_STORAGE, READ_ESC, WRITE_ESC, RECEIVE_CAN,
  SEND_CAN, CONFIGURE_CAN, RECEIVE_SERIAL, SEND_SERIAL, CONFIGURE_SERIAL, CONFIGURE_PULSES,
  RETURN = 255,
};

static uint8_t *first, *next, *end;
static uint32_t room, steps;
uint32_t replay_board_time;

/* False if the recording has fewer bytes left. */
__attribute__((noinline)) static bool refill(uint32_t length) {
  const uint32_t kept = end - next;
  next = memmove(first, next, kept);
  end = first + kept + replay_read(first + kept, room - kept);
  return length <= (uint32_t)(end - next);
}

static inline const uint8_t *take(uint32_t length) {
  if (length > (uint32_t)(end - next) && !refill(length)) replay_fail("the recording ends within a call", steps);
  next += length;
  return next - length;
}

#define TAKE(type) ({ type value; memcpy(&value, take(sizeof value), sizeof value); value; })

static void expect(const void *bytes, uint32_t length) {
  if (memcmp(bytes, take(length), length) != 0) replay_fail("the firmware differs from the recording", steps);
}

#define EXPECT(type, ...) expect((type[]){__VA_ARGS__}, sizeof((type[]){__VA_ARGS__}))

/* Processors differ in the bits of a NaN, and WebAssembly lets them. */
static void expect_float(float value) {
  if (value == value) EXPECT(float, value);
  else if (!__builtin_isnan(TAKE(float))) replay_fail("the firmware differs from the recording", steps);
}

/* Opens a board function: checks that it is the one recorded, and keeps its time apart until it returns. */
static void leave_board(const uint32_t *entered) { replay_board_time += replay_clock() - *entered; }
#define ENTER_BOARD(tag)                                                        \
  const uint32_t entered __attribute__((cleanup(leave_board))) = replay_clock(); \
  EXPECT(uint8_t, tag)

static bool receive(void *into, uint32_t length) {
  if (!TAKE(uint32_t)) return false;
  memcpy(into, take(length), length);
  return true;
}

float board_read_constant(int32_t constant) {
  ENTER_BOARD(READ_CONSTANT);
  EXPECT(int32_t, constant);
  return TAKE(float);
}

void board_report(int32_t what, int32_t a, int32_t b, int32_t c, int32_t d) {
  ENTER_BOARD(REPORT);
  EXPECT(int32_t, what, a, b, c, d);
}

int64_t board_ask_encoder(int32_t request, int32_t value) {
  ENTER_BOARD(ASK_ENCODER);
  EXPECT(int32_t, request, value);
  return TAKE(int64_t);
}

bool board_read_storage(uint32_t address, uint8_t *into, uint32_t length) {
  ENTER_BOARD(READ_STORAGE);
  EXPECT(uint32_t, address, length);
  return receive(into, length);
}

bool board_write_storage(uint32_t address, const uint8_t *from, uint32_t length) {
  ENTER_BOARD(WRITE_STORAGE);
  EXPECT(uint32_t, address, length);
  expect(from, length);
  return TAKE(uint32_t);
}

void board_read_esc(uint32_t address, uint8_t *into, uint32_t length) {
  ENTER_BOARD(READ_ESC);
  EXPECT(uint32_t, address, length);
  memcpy(into, take(length), length);
}

void board_write_esc(uint32_t address, const uint8_t *from, uint32_t length) {
  ENTER_BOARD(WRITE_ESC);
  EXPECT(uint32_t, address, length);
  expect(from, length);
}

bool board_receive_can(struct board_can_frame *into) {
  ENTER_BOARD(RECEIVE_CAN);
  return receive(into, sizeof *into);
}

bool board_send_can(const struct board_can_frame *from) {
  ENTER_BOARD(SEND_CAN);
  expect(from, sizeof *from);
  return TAKE(uint32_t);
}

void board_configure_can(uint32_t bits_per_second) {
  ENTER_BOARD(CONFIGURE_CAN);
  EXPECT(uint32_t, bits_per_second);
}

int32_t board_receive_serial(void) {
  ENTER_BOARD(RECEIVE_SERIAL);
  return TAKE(int32_t);
}

void board_send_serial(const uint8_t *from, uint32_t length) {
  ENTER_BOARD(SEND_SERIAL);
  EXPECT(uint32_t, length);
  expect(from, length);
}

void board_configure_serial(uint32_t baud, int32_t parity, uint32_t stop_bits) {
  ENTER_BOARD(CONFIGURE_SERIAL);
  EXPECT(uint32_t, baud, parity, stop_bits);
}

void board_configure_pulses(int32_t format) {
  ENTER_BOARD(CONFIGURE_PULSES);
  EXPECT(int32_t, format);
}

void board_gates_off(void) {}
void board_halt(enum servocore_trap why) {
  replay_fail(why == SERVOCORE_TRAP_ARITHMETIC ? "the arithmetic is not exact" : "the firmware trapped", steps);
}

/* What follows a fast step, up to the next control call, belongs to its step. */
#define TIMED(step, context, statement)                                   \
  do {                                                                    \
    const uint32_t board_before = replay_board_time, before = replay_clock(); \
    statement;                                                            \
    const uint32_t time = replay_clock() - before;                        \
    replay_spent(step, context, time - (replay_board_time - board_before)); \
    EXPECT(uint8_t, RETURN);                                              \
  } while (0)
#define BEFORE_STEP(statement) TIMED(steps + 1, REPLAY_CONTROL, statement)
#define ASKED(statement) TIMED(steps, REPLAY_OTHER, statement)

static void play(enum tag tag) {
  static const uint8_t ARGUMENT_WORDS[INPUT_WIRING + 1] = {
      [FAST_STEP] = 5, [INPUT_EDGE] = 3, [INDEX_EDGE] = 1, [COUNT_PULSES] = 1, [SET_SENSOR] = 2,
      [READ_OBJECT] = 2, [WRITE_OBJECT] = 4, [READ_TEXT] = 3, [READ_SIGNAL] = 1, [READ_POSITION] = 1,
      [READ_FAULT] = 1, [READ_BLACK_BOX] = 2, [READ_DISPLAY] = 1, [INPUT_WIRING] = 1,
  };
  if (tag > INPUT_WIRING) replay_fail("the recording has an unknown call", steps);
  union { uint32_t u[5]; float f[5]; int64_t wide[2]; } a;
  memcpy(&a, take(4 * ARGUMENT_WORDS[tag]), 4 * ARGUMENT_WORDS[tag]);
  uint64_t wide;
  uint32_t word;
  float real;

  switch (tag) {
    case BOOT: ASKED(servocore_boot()); return;
    case START: ASKED(servocore_start()); return;
    case SET_SENSOR: TIMED(steps, REPLAY_BACKGROUND, servocore_set_sensor(a.u[0], a.f[1])); return;
    case INPUT_EDGE: BEFORE_STEP(servocore_input_edge(a.u[0], a.u[1], a.u[2])); return;
    case INDEX_EDGE: BEFORE_STEP(servocore_index_edge(a.u[0])); return;
    case COUNT_PULSES: BEFORE_STEP(servocore_count_pulses(a.u[0])); return;
    case SYNC_STEP: BEFORE_STEP(servocore_sync_step()); return;
    case FAST_STEP:
      BEFORE_STEP(wide = servocore_fast_step(a.f[0], a.f[1], a.f[2], a.u[3], a.u[4]));
      EXPECT(uint64_t, wide);
      steps++;
      return;
    case READ_OBJECT: ASKED(wide = servocore_read_object(a.u[0], a.u[1])); return EXPECT(uint64_t, wide);
    case READ_POSITION: ASKED(wide = servocore_read_position(a.u[0])); return EXPECT(uint64_t, wide);
    case READ_SIGNAL: ASKED(real = servocore_read_signal(a.u[0])); return expect_float(real);
    case READ_BLACK_BOX: ASKED(real = servocore_read_black_box(a.u[0], a.u[1])); return expect_float(real);
    case TIMED_EDGE: TIMED(steps, REPLAY_CONTROL, word = servocore_timed_edge()); break;
    case BACKGROUND: TIMED(steps, REPLAY_BACKGROUND, word = servocore_background()); break;
    case WRITE_OBJECT: ASKED(word = servocore_write_object(a.u[0], a.u[1], a.wide[1])); break;
    case READ_TEXT: ASKED(word = servocore_read_text(a.u[0], a.u[1], a.u[2])); break;
    case READ_FAULT: ASKED(word = servocore_read_fault(a.u[0])); break;
    case READ_DISPLAY: ASKED(word = servocore_read_display(a.u[0])); break;
    case INPUT_WIRING: ASKED(word = servocore_input_wiring(a.u[0])); break;
    default: return servocore_init();
  }
  EXPECT(uint32_t, word);
}

uint32_t replay(uint8_t *buffer, uint32_t capacity) {
  first = next = end = buffer;
  room = capacity;
  steps = 0;
  if (!refill(1)) replay_fail("there are no calls: stopped", 0);
  while (next < end || refill(1)) play(*take(1));
  return steps;
}
