#include "serial.h"

#include "board.h"
#include "mps2.h"

#define QUEUE_BYTES 512u

/* One context adds and the other takes, so neither needs the lock. */
static volatile struct queue {
  uint32_t added, taken;
  uint8_t bytes[QUEUE_BYTES];
} received, to_send;

static bool has_room(volatile struct queue *queue) { return queue->added - queue->taken < QUEUE_BYTES; }
static bool has_bytes(volatile struct queue *queue) { return queue->added != queue->taken; }

static void add(volatile struct queue *queue, uint8_t byte) {
  queue->bytes[queue->added % QUEUE_BYTES] = byte;
  queue->added++;
}

static uint8_t take(volatile struct queue *queue) {
  const uint8_t byte = queue->bytes[queue->taken % QUEUE_BYTES];
  queue->taken++;
  return byte;
}

void serial_move_bytes(void) {
  const uint32_t state = UART0->state;
  if (state & UART_RECEIVED && has_room(&received)) add(&received, UART0->data);
  if (!(state & UART_SEND_FULL) && has_bytes(&to_send)) UART0->data = take(&to_send);
}

void serial_finish(void) {
  while (has_bytes(&to_send)) __asm__ volatile("wfi");
}

int32_t board_receive_serial(void) { return has_bytes(&received) ? take(&received) : -1; }

void board_send_serial(const uint8_t *from, uint32_t length) {
  for (uint32_t n = 0; n < length && has_room(&to_send); n++) add(&to_send, from[n]);
}

/* This UART knows only eight bits, no parity and one stop bit. */
void board_configure_serial(uint32_t baud, int32_t parity, uint32_t stop_bits) {
  UART0->divider = CLOCK_HZ / baud;
  UART0->control = UART_SENDS | UART_RECEIVES;
}
