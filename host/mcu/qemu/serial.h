/* The drive's RS-485 port, on UART 0. serial.c also defines the three serial functions of board.h. */
#ifndef SERIAL_H
#define SERIAL_H

/* For the control interrupt: 16 kHz keeps up with 115200 baud. */
void serial_move_bytes(void);
/* Waits until all has been sent. */
void serial_finish(void);

#endif
