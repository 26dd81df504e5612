/*
 * What the firmware asks of your board. Define these functions: the linker names any that is missing,
 * and those of a bus that the device lacks are never called. qemu/board.c is an example, and
 * docs/board-interface.md in the servocore package has the details.
 */
#ifndef SERVOCORE_BOARD_H
#define SERVOCORE_BOARD_H

#include "servocore.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Opens every switch of the bridge and the chopper, and lets the holding brake close. Any context. */
void board_gates_off(void);
/* Follows board_gates_off after a trap: show the cause, then wait or reset. */
__attribute__((noreturn)) void board_halt(enum servocore_trap why);

/* Hold off the control interrupt and let it in again. Never nested. Each must be a compiler barrier. */
void board_lock(void);
void board_unlock(void);

/* A SERVOCORE_CONSTANT_ of the motor, the encoder or the power stage. 0 for one that you do not know. */
float board_read_constant(int32_t constant);
/* A SERVOCORE_REPORT_. Reset the processor on RESTART_WANTED; the rest is for a log. Must not call the firmware. */
void board_report(int32_t what, int32_t a, int32_t b, int32_t c, int32_t d);
/* Sends a SERVOCORE_ENCODER_REQUEST_ to a serial encoder. Negative if there was no answer. */
int64_t board_ask_encoder(int32_t request, int32_t value);

/* SERVOCORE_STORAGE_BYTES of non-volatile memory, 0xFF when fresh. False if it did not answer. */
bool board_read_storage(uint32_t address, uint8_t *into, uint32_t length);
bool board_write_storage(uint32_t address, const uint8_t *from, uint32_t length);

/*
 * The EtherCAT slave controller's memory. Only these two are called from both contexts, and under the lock.
 * Mask the interrupt during a transfer over SPI, and then restore the mask that you found.
 */
void board_read_esc(uint32_t address, uint8_t *into, uint32_t length);
void board_write_esc(uint32_t address, const uint8_t *from, uint32_t length);

struct __attribute__((packed, may_alias)) board_can_frame {
  /* Bit 30 marks a remote request, and bit 31 an extended identifier. */
  uint32_t id;
  uint8_t length;
  uint8_t spare[3];
  uint8_t data[8];
};

/* False when the queue is empty, or full. */
bool board_receive_can(struct board_can_frame *into);
bool board_send_can(const struct board_can_frame *from);
void board_configure_can(uint32_t bits_per_second);

/* The next byte that the UART has received, or -1. */
int32_t board_receive_serial(void);
/* The bytes are valid only during the call. */
void board_send_serial(const uint8_t *from, uint32_t length);
void board_configure_serial(uint32_t baud, int32_t parity, uint32_t stop_bits);

/* Sets the SERVOCORE_PULSE_FORMAT_ of the counter behind servocore_count_pulses. */
void board_configure_pulses(int32_t format);

#ifdef __cplusplus
}
#endif
#endif
