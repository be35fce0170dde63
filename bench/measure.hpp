// How every benchmark measures time and memory.
#pragma once

#include <cstddef>
#include <functional>
#include <vector>

#include "unirex/c/regex.h"

namespace bench {

// The seconds of processor time that this thread has used, which leaves out other programs.
double now();

// Times a piece of work, and returns its seconds.
using Timed = std::function<double()>;

// The least time of each. They take turns, at least twice, until `seconds` are used, so that a
// busy spell of the machine slows all alike. An empty function gets 0.
std::vector<double> best_times(const std::vector<Timed>& entrants, double seconds);

double geometric_mean(const std::vector<double>& values);

// Counts the bytes that its allocator has handed out and not got back.
struct MemoryCount {
  size_t held = 0;
  size_t peak = 0;

  unirex_allocator allocator();
};

}  // namespace bench
