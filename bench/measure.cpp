#include "measure.hpp"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <ctime>

namespace bench {

double now() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + static_cast<double>(time.tv_nsec) * 1e-9;
}

std::vector<double> best_times(const std::vector<Timed>& entrants, double seconds) {
  std::vector<double> best(entrants.size());
  double used = 0;
  for (int turn = 0; turn < 2 || (used > 0 && used < seconds); ++turn) {
    for (size_t i = 0; i < entrants.size(); ++i) {
      if (!entrants[i]) continue;
      const double time = entrants[i]();
      best[i] = turn == 0 ? time : std::min(best[i], time);
      used += time;
    }
  }
  return best;
}

double geometric_mean(const std::vector<double>& values) {
  double logs = 0;
  for (const double value : values) logs += std::log(value);
  return std::exp(logs / static_cast<double>(values.size()));
}

unirex_allocator MemoryCount::allocator() {
  const auto allocate = [](void* context, size_t size) {
    MemoryCount& count = *static_cast<MemoryCount*>(context);
    count.held += size;
    count.peak = std::max(count.peak, count.held);
    return std::malloc(size);
  };
  const auto release = [](void* context, void* block, size_t size) {
    static_cast<MemoryCount*>(context)->held -= size;
    std::free(block);
  };
  return {allocate, release, this};
}

}  // namespace bench
