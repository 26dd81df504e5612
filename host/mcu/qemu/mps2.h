/* The parts of Arm's MPS2 board (AN386) that we use. */
#ifndef MPS2_H
#define MPS2_H

#include <stdint.h>

#define CLOCK_HZ 25000000u

/* Counts down at CLOCK_HZ. */
struct timer {
  uint32_t control, value, reload, clear_interrupt;
};
enum { TIMER_RUNS = 1, TIMER_INTERRUPTS = 8 };
#define TIMER0 ((volatile struct timer *)0x40000000)
#define TIMER0_IRQ 8

struct uart {
  uint32_t data, state, control, clear_interrupt, divider;
};
enum { UART_SEND_FULL = 1, UART_RECEIVED = 2 };
enum { UART_SENDS = 1, UART_RECEIVES = 2 };
#define UART0 ((volatile struct uart *)0x40004000)
#define UART1 ((volatile struct uart *)0x40005000)

#define NVIC_ENABLE (*(volatile uint32_t *)0xE000E100)
#define NVIC_DISABLE (*(volatile uint32_t *)0xE000E180)
#define RESET_CONTROL (*(volatile uint32_t *)0xE000ED0C)
#define RESET_REQUEST 0x05FA0004u
#define COPROCESSOR_ACCESS (*(volatile uint32_t *)0xE000ED88)
#define FPU_ALLOWED 0x00F00000u

extern char data_image[], data_start[], data_end[], bss_start[], bss_end[];
extern uint32_t stack_bottom[], stack_top[];

void timer0_interrupt(void);

#endif
