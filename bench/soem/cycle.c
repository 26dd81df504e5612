/* Keeps every axis moving in CSP at 1 ms, and prints as JSON how well the line kept up. */
#include "line.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#define WARM_UP_CYCLES 1500
#define SWING_TURNS 2
#define SWING_CYCLES 1000
#define WATCHDOG_MS 2000

static int32_t start[EC_MAXSLAVE];

static void swing(int cycle) {
  double turns = SWING_TURNS * (1 - cos(2 * M_PI * cycle / SWING_CYCLES)) / 2;
  EACH_AXIS(axis) OUT(axis)->target = start[axis] + lround(turns * counts_per_turn(axis));
  line_cycle();
}

static int ascending(const void *a, const void *b) {
  return (*(const int64_t *)a > *(const int64_t *)b) - (*(const int64_t *)a < *(const int64_t *)b);
}

int main(int count, char **arguments) {
  int cycles = count == 3 ? atoi(arguments[2]) : 0;
  if (cycles < 100) die("Usage: cycle INTERFACE CYCLES");
  int64_t *round_trips_ns = calloc(cycles, sizeof *round_trips_ns);
  line_open(arguments[1]);
  line_start(WATCHDOG_MS);
  line_enable(MODE_CSP);
  EACH_AXIS(axis) start[axis] = OUT(axis)->target;
  for (int cycle = 0; cycle < WARM_UP_CYCLES; cycle++) swing(cycle);

  int64_t wall_ns = now_ns(), drives_ns = line.DCtime;
  for (int cycle = 0; cycle < cycles; cycle++) {
    swing(WARM_UP_CYCLES + cycle);
    round_trips_ns[cycle] = line_round_trip_ns;
  }
  wall_ns = now_ns() - wall_ns;
  drives_ns = line.DCtime - drives_ns;

  qsort(round_trips_ns, cycles, sizeof *round_trips_ns, ascending);
  printf("{\"median_us\": %.1f, \"p99_us\": %.1f, \"clockRate\": %.5f, \"cycleRate\": %.5f}\n",
         round_trips_ns[cycles / 2] / 1e3, round_trips_ns[cycles * 99 / 100] / 1e3, (double)drives_ns / wall_ns,
         (double)cycles * line_cycle_ns / wall_ns);
  line_close();
  return 0;
}
