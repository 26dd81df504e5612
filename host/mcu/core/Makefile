# make            libservocore.a, for a Cortex-M4F unless CROSS and CPU say otherwise
# make CROSS= CPU=   the same for this computer
# make qemu.elf   the reference board; `make run` starts it
# make replay.elf, or `make CROSS= CPU= replay`: checks this build against a recording

CROSS ?= arm-none-eabi-
CPU ?= -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16
CFLAGS ?= -O2
CC = $(CROSS)gcc
AR = $(CROSS)ar

# Contraction would change results. The rest lets the FPU take square roots and the linker drop what is unused.
COMPILE = $(CC) $(CPU) $(CFLAGS) -std=gnu11 -Wall -I. -ffp-contract=off -fno-math-errno -ffunction-sections
ON_QEMU = qemu/startup.c -nostartfiles --specs=nano.specs -T qemu/mps2.ld -Wl,--gc-sections
HEADERS = servocore.h servocore_codes.h board.h

libservocore.a: servocore.o
	$(AR) rcs $@ $<

servocore.o: servocore.c image.inc runtime.h $(HEADERS)
	$(COMPILE) -c $< -o $@

qemu.elf: $(wildcard qemu/*) nameplate.h servocore.o
	$(COMPILE) qemu/board.c qemu/console.c qemu/motor.c qemu/serial.c servocore.o $(ON_QEMU) -lm -o $@

replay.elf: $(wildcard replay/* qemu/*) servocore.o
	$(COMPILE) replay/replay.c replay/on_qemu.c servocore.o $(ON_QEMU) -o $@

replay/replay: $(wildcard replay/*.[ch]) servocore.o
	$(COMPILE) replay/replay.c replay/on_host.c servocore.o -lm -o $@

replay: replay/replay

run: qemu.elf
	qemu-system-arm -M mps2-an386 -display none -monitor none -icount shift=3 -serial pty -serial stdio -kernel $<

clean:
	rm -f servocore.o libservocore.a qemu.elf replay.elf replay/replay

.PHONY: replay run clean
