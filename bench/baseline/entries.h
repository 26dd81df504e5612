/* Gives cascade.c the names of an image in WebAssembly, and elsewhere the rest of what a replay links to. */
#include "board.h"

#define CONSTANT(name) board_read_constant(SERVOCORE_CONSTANT_##name)

#ifdef __wasm__

#define IMPORT(function, name) __attribute__((import_module("board"), import_name(name))) __typeof__(function) function
#define EXPORT(function, name) __attribute__((export_name(name))) __typeof__(function) function
IMPORT(board_read_constant, "readConstant");
IMPORT(board_ask_encoder, "askEncoder");
IMPORT(board_read_esc, "readEsc");
EXPORT(servocore_boot, "boot");
EXPORT(servocore_sync_step, "syncStep");
EXPORT(servocore_fast_step, "fastStep");

#else

void servocore_init(void) {}
void servocore_trap(enum servocore_trap why) { board_halt(why); }

#define ABSENT(name) \
  void absent_##name(void) __asm__("servocore_" #name); \
  void absent_##name(void) { board_halt(SERVOCORE_TRAP_UNREACHABLE); }
ABSENT(start) ABSENT(input_edge) ABSENT(index_edge) ABSENT(count_pulses) ABSENT(timed_edge) ABSENT(background)
ABSENT(set_sensor) ABSENT(read_object) ABSENT(write_object) ABSENT(read_text) ABSENT(read_signal)
ABSENT(read_position) ABSENT(read_fault) ABSENT(read_black_box) ABSENT(read_display) ABSENT(input_wiring)

#endif
