// The Searchers of a set's patterns. Each is made when its pattern first has to run, and kept from
// text to text. The idle ones are dropped when all hold more than cache_size, or memory is short.
#pragma once

#include "match/searcher.hpp"

namespace unirex::detail::regex_set {

// A Searcher, and behind it the slots of the match that it has found and not yet handed over.
struct Runner {
  static constexpr size_t kNowhere = SIZE_MAX;

  // What dropping it would lose, while it is in use on the current text.
  enum class Worth : u8 { caches, linear_time, position };

  static size_t size_for(const Program& program) {
    return sizeof(Runner) + size_t{program.groups.count} * 2 * sizeof(size_t);
  }

  Runner(const Program& program, const MatcherOptions& options) : searcher(program, options) {}
  size_t* slots() { return reinterpret_cast<size_t*>(this + 1); }

  Searcher searcher;
  Runner** home = nullptr;  // the pointer to it, which is cleared when it is dropped
  Runner* next = nullptr;
  size_t position = kNowhere;  // where its next search starts without a seek
  u32 text = 0;                // the number of the text that it was reset to
  u32 groups_found = 0;        // 0 if the slots hold no match
  Worth worth = Worth::caches;
};

class Runners {
 public:
  // The allocator in the options is used as it is.
  explicit Runners(const MatcherOptions& options);
  Runners(const Runners&) = delete;
  Runners& operator=(const Runners&) = delete;
  ~Runners() { drop_all(); }

  const Allocator& allocator() const { return allocator_; }

  // Makes one and stores it in `home`, or leaves that null if memory is short.
  void make(const Program& program, Runner*& home);

  // Both spare the runners that are in use on text number `text` and are worth more.
  void trim(u32 text) {
    if (held_ > trim_above_) drop(text, Runner::Worth::caches);
  }
  void drop(u32 text, Runner::Worth up_to);
  void drop_all() { drop(0, Runner::Worth::position); }

 private:
  Allocator allocator_;
  MatcherOptions each_;  // with an allocator that counts
  size_t cache_size_;
  size_t trim_above_;
  size_t held_ = 0;
  Runner* first_ = nullptr;
};

}  // namespace unirex::detail::regex_set
