/* Makes one of the mistakes that users make with a real master, and prints what the master sees. */
#include "line.h"
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#define LONG_WATCHDOG_MS 5000
#define SETTLING_CYCLES 300

static void reach_op(void) {
  if (line_request(EC_STATE_SAFE_OP) && line_request(EC_STATE_OPERATIONAL)) puts("in OP");
}

static void show_drive(void) {
  for (int cycle = 0; cycle < SETTLING_CYCLES; cycle++) line_exchange();
  ecx_readstate(&line);
  printf("AL status 0x%02X, code 0x%04X, fault %d, error 0x%04X\n", line.slavelist[1].state,
         line.slavelist[1].ALstatuscode, !!(IN(1)->statusword & STATUS_FAULT), IN(1)->error_code);
}

static void wrong_length(void) {
  line_map();
  ec_smt outputs = line.slavelist[1].SM[2], off = {0};
  outputs.SMlength++;
  ecx_FPWR(&line.port, line.slavelist[1].configadr, ECT_REG_SM2, sizeof off, &off, EC_TIMEOUTRET);
  ecx_FPWR(&line.port, line.slavelist[1].configadr, ECT_REG_SM2, sizeof outputs, &outputs, EC_TIMEOUTRET);
  line_start_clocks();
  reach_op();
}

static void no_sync(void) {
  line_map();
  reach_op();
}

static void odd_cycle(void) {
  line_cycle_ns = 1100000;
  line_map();
  line_start_clocks();
  reach_op();
}

static void long_pause(void) {
  line_start(LONG_WATCHDOG_MS);
  line_enable(MODE_CSP);
  line_set_watchdog(100);
  usleep(1500000);
  show_drive();
}

static void short_pause(void) {
  line_start(LONG_WATCHDOG_MS);
  line_enable(MODE_CSP);
  usleep(300000);
  show_drive();
}

static void stale_target(void) {
  static const uint16_t controlwords[] = {CONTROL_SHUT_DOWN, CONTROL_SWITCH_ON, CONTROL_ENABLE};
  line_start(LONG_WATCHDOG_MS);
  OUT(1)->mode = MODE_CSP;
  OUT(1)->target = IN(1)->position - counts_per_turn(1);
  for (int cycle = 0; cycle < 30; cycle++) {
    OUT(1)->controlword = controlwords[cycle / 10];
    line_exchange();
  }
  show_drive();
}

static void unmappable(void) {
  sdo_write(1, 0x1600, 0, 1, 0);
  sdo_write(1, 0x1600, 1, 4, 0x60410010);
}

static const struct {
  const char *name;
  void (*make)(void);
} MISTAKES[] = {
    {"wrong-length", wrong_length}, {"no-sync", no_sync},           {"odd-cycle", odd_cycle},
    {"long-pause", long_pause},     {"short-pause", short_pause},   {"stale-target", stale_target},
    {"unmappable", unmappable},
};

int main(int count, char **arguments) {
  for (size_t n = 0; count == 3 && n < sizeof MISTAKES / sizeof *MISTAKES; n++) {
    if (strcmp(arguments[2], MISTAKES[n].name) != 0) continue;
    line_open(arguments[1]);
    MISTAKES[n].make();
    return 0;
  }
  die("Usage: mistakes INTERFACE MISTAKE");
}
