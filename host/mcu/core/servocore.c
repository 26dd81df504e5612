/* Joins the translated image to servocore.h and board.h. */
#include "runtime.h"

void servocore_trap(enum servocore_trap why) {
  board_lock();
  board_gates_off();
  board_halt(why);
}

#define import_lock board_lock
#define import_unlock board_unlock
#define import_readConstant board_read_constant
#define import_report board_report
#define import_askEncoder board_ask_encoder
#define import_readStorage(address, into, length) board_read_storage(address, range(into, length), length)
#define import_writeStorage(address, from, length) board_write_storage(address, range(from, length), length)
#define import_readEsc(address, into, length) board_read_esc(address, range(into, length), length)
#define import_writeEsc(address, from, length) board_write_esc(address, range(from, length), length)
#define CAN_FRAME(address) (struct board_can_frame *)range(address, sizeof(struct board_can_frame))
#define import_receiveCan(into) board_receive_can(CAN_FRAME(into))
#define import_sendCan(from) board_send_can(CAN_FRAME(from))
#define import_configureCan board_configure_can
#define import_receiveSerial board_receive_serial
#define import_sendSerial(from, length) board_send_serial(range(from, length), length)
#define import_configureSerial board_configure_serial
#define import_configurePulses board_configure_pulses

#pragma GCC diagnostic ignored "-Wunused-variable"
#pragma GCC diagnostic ignored "-Wunused-but-set-variable"
#pragma GCC diagnostic ignored "-Wunused-label"
#include "image.inc"

/* A fused multiply and add would keep the product's lowest bit, and a flush to zero would lose the half. */
static bool is_arithmetic_exact(void) {
  volatile f32 factor = 1 + 0x1p-12f, rounded_square = 1 + 0x1p-11f, smallest = FLT_MIN;
  return factor * factor - rounded_square == 0 && smallest / 2 != 0;
}

void servocore_init(void) {
  TRAP_IF(!is_arithmetic_exact(), ARITHMETIC);
  memset(memory, 0, sizeof memory);
  const u8 *from = data;
  for (const struct segment *to = segments; from < data + sizeof data; from += to++->length)
    memcpy(range(to->address, to->length), from, to->length);
  image_instantiate();
}

void servocore_boot(void) { image_boot(); }
void servocore_start(void) { image_start(); }

void servocore_identify(u32 vendor_id, u32 product_code, u32 revision, u32 serial_number) {
  const u32 identity[] = {vendor_id, product_code, revision, serial_number};
  for (u32 n = 0; n < 4; n++) servocore_write_object(0x1018, n + 1, identity[n]);
}

void servocore_input_edge(s32 input, s32 level, s32 age_ns) { image_inputEdge(input, level, age_ns); }
void servocore_index_edge(u32 encoder) { image_indexEdge(encoder); }
void servocore_sync_step(void) { image_syncStep(); }
u32 servocore_timed_edge(void) { return image_timedEdge(); }

void servocore_count_pulses(s32 count) {
#if SERVOCORE_HAS_PULSE_INPUT
  image_countPulses(count);
#else
  (void)count;
#endif
}

u64 servocore_fast_step(f32 current_u_A, f32 current_v_A, f32 bus_V, u32 encoder, u32 pins) {
  return image_fastStep(current_u_A, current_v_A, bus_V, encoder, pins);
}

bool servocore_background(void) { return image_background(); }
void servocore_set_sensor(s32 sensor, f32 value) { image_setSensor(sensor, value); }
s64 servocore_read_object(u32 index, u32 sub) { return image_readObject(index, sub); }
u32 servocore_write_object(u32 index, u32 sub, s64 value) { return image_writeObject(index, sub, value); }
s32 servocore_read_text(u32 index, u32 sub, u32 offset) { return image_readText(index, sub, offset); }
f32 servocore_read_signal(s32 signal) { return image_readSignal(signal); }
s64 servocore_read_position(s32 signal) { return image_readPosition(signal); }
u32 servocore_read_fault(s32 n) { return image_readFault(n); }
f32 servocore_read_black_box(s32 signal, s32 sample) { return image_readBlackBox(signal, sample); }
u32 servocore_read_display(s32 digit) { return image_readDisplay(digit); }
s32 servocore_input_wiring(s32 input) { return image_inputWiring(input); }
