/* A terminal on UART 1, which shows the truth about the simulated motor. */
#ifndef CONSOLE_H
#define CONSOLE_H

void console_open(void);
/* Knows %d and %X. */
__attribute__((format(printf, 1, 2))) void console_print(const char *format, ...);
/* Call it with the control interrupt held off. */
void console_show_shaft(void);
/* Answers a key, if one has been pressed. */
void console_serve(void);

#endif
