/* Remaps the PDOs, starts SYNC0 at 1 ms, homes every drive on the line, and moves them together in CSP. */
#include "line.h"
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#define USAGE \
  "Usage: csp_move [-t TURNS] [-s SECONDS] [-m METHOD] [-w MS] [-l] INTERFACE\n" \
  "  -t  axis n moves n times this many turns from home (1.5)\n" \
  "  -s  the move takes this long (2)\n" \
  "  -m  the homing method (3: the index before the home switch)\n" \
  "  -w  the watchdog's time (100)\n" \
  "  -l  do not wait between cycles, for a server with --clock lockstep"

#define HOMING_CYCLES 30000
#define SETTLING_CYCLES 400
/* Inputs answer outputs this many cycles later, at most. */
#define ANSWER_CYCLES 10

static void prepare_homing(int method) {
  EACH_AXIS(axis) {
    /* Kinco's drives count speed in units of their own, and their defaults serve. */
    if (line.slavelist[axis].eep_man != VENDOR_KINCO) {
      sdo_write(axis, 0x6099, 1, 4, 3 * counts_per_turn(axis));
      sdo_write(axis, 0x6099, 2, 4, counts_per_turn(axis));
    }
    sdo_write(axis, 0x6098, 0, 1, method);
  }
}

static void home(void) {
  line_enable(MODE_HOMING);
  EACH_AXIS(axis) OUT(axis)->controlword = CONTROL_ENABLE | CONTROL_START;
  for (int cycle = 0, waiting = 1; waiting; cycle++) {
    if (cycle == HOMING_CYCLES) die("axis %d finds no home", waiting);
    line_cycle();
    if (cycle < ANSWER_CYCLES) continue;
    waiting = 0;
    EACH_AXIS(axis) {
      if (IN(axis)->statusword & STATUS_HOMING_ERROR) die("axis %d reports a homing error", axis);
      bool is_kinco = line.slavelist[axis].eep_man == VENDOR_KINCO;
      uint16_t done = is_kinco ? STATUS_KINCO_HOMED : STATUS_HOMED | STATUS_TARGET_REACHED;
      if ((IN(axis)->statusword & done) != done) waiting = axis;
    }
  }
}

/* A cycloid, which starts and ends with no speed and no acceleration. */
static void move(double turns, double duration_s) {
  static int32_t start[EC_MAXSLAVE];
  line_enable(MODE_CSP);
  EACH_AXIS(axis) start[axis] = OUT(axis)->target;
  int cycles = ceil(duration_s * 1e9 / line_cycle_ns);
  for (int cycle = 1; cycle <= cycles + SETTLING_CYCLES; cycle++) {
    double time = fmin(1, (double)cycle / cycles);
    double share = time - sin(2 * M_PI * time) / (2 * M_PI);
    EACH_AXIS(axis) {
      double end = axis * turns * counts_per_turn(axis);
      OUT(axis)->target = (int32_t)llround(start[axis] + share * (end - start[axis]));
    }
    line_cycle();
    if (cycle == cycles / 2) puts("half way");
  }
}

int main(int count, char **arguments) {
  double turns = 1.5, duration_s = 2;
  int method = 3, watchdog_ms = 100;
  for (int option; (option = getopt(count, arguments, "t:s:m:w:l")) != -1;) {
    if (option == 't') turns = atof(optarg);
    else if (option == 's') duration_s = atof(optarg);
    else if (option == 'm') method = atoi(optarg);
    else if (option == 'w') watchdog_ms = atoi(optarg);
    else if (option == 'l') line_keeps_time = false;
    else die(USAGE);
  }
  if (optind != count - 1 || !(duration_s > 0)) die(USAGE);

  line_open(arguments[optind]);
  prepare_homing(method);
  line_start(watchdog_ms);
  printf("%d drives in OP\n", line.slavecount);
  home();
  puts("homed");
  move(turns, duration_s);
  EACH_AXIS(axis) {
    printf("axis %d (%s) is %.5f turns from home\n", axis, line.slavelist[axis].name,
           (double)IN(axis)->position / counts_per_turn(axis));
  }
  line_close();
  return 0;
}
