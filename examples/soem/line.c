#include "line.h"
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

#define NS_PER_S 1000000000LL
/* A desktop can hold either side up for this long. */
#define REPLY_TIMEOUT_US 500000
#define PATIENCE_CYCLES 8000
#define WATCHDOG_TIME_REGISTER 0x0420
#define WATCHDOG_TICKS_PER_MS 10
#define COUNT(array) (int)(sizeof(array) / sizeof *(array))

ecx_contextt line;
int64_t line_cycle_ns = 1000000;
bool line_keeps_time = true;
int64_t line_round_trip_ns;
static uint8_t process_image[EC_MAXSLAVE * 64];

int64_t now_ns(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec * NS_PER_S + time.tv_nsec;
}

void die(const char *format, ...) {
  va_list values;
  va_start(values, format);
  vfprintf(stderr, format, values);
  fputc('\n', stderr);
  exit(1);
}

void sdo_write(int axis, uint16_t index, uint8_t sub, int bytes, uint32_t value) {
  if (ecx_SDOwrite(&line, axis, index, sub, FALSE, bytes, &value, EC_TIMEOUTRXM) <= 0)
    die("axis %d refuses %04X:%02X: %s", axis, index, sub, ecx_elist2string(&line));
}

/* With each drive's default settings. */
int32_t counts_per_turn(int axis) {
  switch (line.slavelist[axis].eep_man) {
    case VENDOR_INOVANCE: return 1 << 23;
    case VENDOR_KINCO: return 1 << 16;
    case VENDOR_HCFA: return 10000;
    default: die("axis %d is a drive whose resolution this program does not know", axis);
  }
}

void line_open(const char *interface) {
  setvbuf(stdout, NULL, _IOLBF, 0);
  if (!ecx_init(&line, interface)) die("cannot open %s: it must exist, and raw sockets need privilege", interface);
  line.manualstatechange = TRUE;
  if (ecx_config_init(&line) <= 0) die("no drive answers on %s", interface);
  if (!line_request(EC_STATE_PRE_OP)) exit(1);
}

static void map_pdo(int axis, uint16_t assignment, uint16_t pdo, const uint32_t *entries, int count) {
  sdo_write(axis, assignment, 0, 1, 0);
  sdo_write(axis, pdo, 0, 1, 0);
  for (int n = 0; n < count; n++) sdo_write(axis, pdo, n + 1, 4, entries[n]);
  sdo_write(axis, pdo, 0, 1, count);
  sdo_write(axis, assignment, 1, 2, pdo);
  sdo_write(axis, assignment, 0, 1, 1);
}

void line_map(void) {
  static const uint32_t outputs[] = {0x60400010, 0x607A0020, 0x60600008};
  static const uint32_t inputs[] = {0x60410010, 0x60640020, 0x603F0010, 0x60610008};
  EACH_AXIS(axis) {
    map_pdo(axis, 0x1C12, 0x1600, outputs, COUNT(outputs));
    map_pdo(axis, 0x1C13, 0x1A00, inputs, COUNT(inputs));
  }
  ecx_config_map_group(&line, process_image, 0);
  EACH_AXIS(axis) {
    if (line.slavelist[axis].Obytes != sizeof(Outputs) || line.slavelist[axis].Ibytes != sizeof(Inputs))
      die("axis %d reports other PDOs than it was given", axis);
  }
}

void line_set_watchdog(int time_ms) {
  uint16_t ticks = time_ms * WATCHDOG_TICKS_PER_MS;
  ecx_BWR(&line.port, 0, WATCHDOG_TIME_REGISTER, sizeof ticks, &ticks, REPLY_TIMEOUT_US);
}

void line_start_clocks(void) {
  ecx_configdc(&line);
  EACH_AXIS(axis) ecx_dcsync0(&line, axis, TRUE, line_cycle_ns, 0);
}

bool line_request(uint16_t state) {
  line.slavelist[0].state = state;
  ecx_writestate(&line, 0);
  for (int cycle = 0; cycle < PATIENCE_CYCLES; cycle++) {
    if (state >= EC_STATE_SAFE_OP) line_exchange();
    bool has_arrived = ecx_readstate(&line) == state;
    EACH_AXIS(axis) {
      const ec_slavet *drive = &line.slavelist[axis];
      if (!(drive->state & EC_STATE_ERROR)) continue;
      fprintf(stderr, "axis %d: AL status 0x%02X, code 0x%04X (%s)\n", axis, drive->state, drive->ALstatuscode,
              ec_ALstatuscode2string(drive->ALstatuscode));
      return false;
    }
    if (has_arrived) return true;
  }
  fprintf(stderr, "the drives do not reach state %d\n", state);
  return false;
}

void line_start(int watchdog_ms) {
  line_map();
  line_set_watchdog(watchdog_ms);
  line_start_clocks();
  if (!line_request(EC_STATE_SAFE_OP) || !line_request(EC_STATE_OPERATIONAL)) exit(1);
}

/* Steers the frames toward the middle between two SYNC0 pulses. A cycle that was missed is left out. */
static void await_cycle(void) {
  static int64_t due_ns;
  int64_t lead_ns = line_cycle_ns / 2 - line.DCtime % line_cycle_ns;
  int64_t time_ns = now_ns();
  due_ns += line_cycle_ns + (line.DCtime ? lead_ns / 16 : 0);
  if (due_ns < time_ns - line_cycle_ns / 2) due_ns += ((time_ns - due_ns) / line_cycle_ns + 1) * line_cycle_ns;
  struct timespec due = {due_ns / NS_PER_S, due_ns % NS_PER_S};
  clock_nanosleep(CLOCK_MONOTONIC, TIMER_ABSTIME, &due, NULL);
}

bool line_exchange(void) {
  if (line_keeps_time) await_cycle();
  int64_t sent_ns = now_ns();
  ecx_send_processdata(&line);
  int counter = ecx_receive_processdata(&line, REPLY_TIMEOUT_US);
  line_round_trip_ns = now_ns() - sent_ns;
  /* On a line that needs two frames, a drive may count in both: for its inputs, and for its mailbox's status. */
  return counter >= 2 * line.grouplist[0].outputsWKC + line.grouplist[0].inputsWKC;
}

void line_cycle(void) {
  if (!line_exchange() && !line_request(EC_STATE_OPERATIONAL)) die("a drive has left OP");
  EACH_AXIS(axis) {
    if (IN(axis)->statusword & STATUS_FAULT) die("axis %d has the fault 0x%04X", axis, IN(axis)->error_code);
  }
}

static uint16_t next_controlword(uint16_t statusword, uint16_t last) {
  if (statusword & STATUS_FAULT) return last == CONTROL_RESET ? 0 : CONTROL_RESET;
  switch (statusword & STATUS_MASK) {
    case STATUS_READY: return CONTROL_SWITCH_ON;
    case STATUS_SWITCHED_ON:
    case STATUS_ENABLED: return CONTROL_ENABLE;
    default: return CONTROL_SHUT_DOWN;
  }
}

void line_enable(int8_t mode) {
  for (int cycle = 0, waiting = 1; waiting; cycle++) {
    if (cycle == PATIENCE_CYCLES)
      die("axis %d stays at statusword 0x%04X, error 0x%04X", waiting, IN(waiting)->statusword, IN(waiting)->error_code);
    line_exchange();
    waiting = 0;
    EACH_AXIS(axis) {
      /* A drive in CSP jumps to its target, so that must be where the axis is. */
      if (OUT(axis)->mode != MODE_CSP || OUT(axis)->controlword != CONTROL_ENABLE) OUT(axis)->target = IN(axis)->position;
      OUT(axis)->mode = mode;
      OUT(axis)->controlword = next_controlword(IN(axis)->statusword, OUT(axis)->controlword);
      if ((IN(axis)->statusword & STATUS_MASK) != STATUS_ENABLED || IN(axis)->mode != mode) waiting = axis;
    }
  }
}

void line_close(void) {
  EACH_AXIS(axis) OUT(axis)->controlword = CONTROL_SHUT_DOWN;
  for (int cycle = 0, enabled = 1; enabled && cycle < PATIENCE_CYCLES; cycle++) {
    line_exchange();
    enabled = 0;
    EACH_AXIS(axis) enabled += (IN(axis)->statusword & STATUS_MASK) == STATUS_ENABLED;
  }
  line_request(EC_STATE_INIT);
  ecx_close(&line);
}
