// DEV
#pragma once
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include "model/work_clock.hpp"
inline double knob(const char* name, double value) {
  const char* e = getenv(name);
  return e ? atof(e) : value;
}
inline bool isOff(const char* name) {
  static const char* off = getenv("OFF");
  return off && strstr(off, name);
}
inline const double kTrace = knob("TRACE", 0), kT0 = fl::WorkClock::nowMs();
#define TRACE(name, w, gain, task)                                                                 \
  if (kTrace > 1 || (kTrace > 0 && task.onPhase))                                                  \
  fprintf(stderr, "%6.0f %s%-10s %dx%d w %.2g gain %.4f cost %.7g lb %.7g open %zu\n",             \
          fl::WorkClock::nowMs() - kT0, task.onPhase ? "" : "     ", name, task.problem.clients(), \
          task.problem.facilities(), w, gain, task.best.cost(), task.best.lowerBound(),            \
          task.best.plan().open.size())
