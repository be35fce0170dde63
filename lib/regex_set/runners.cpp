#include "regex_set/runners.hpp"

namespace unirex::detail::regex_set {
namespace {

constexpr size_t kDefaultSetCacheSize = size_t{32} << 20;

}  // namespace

Runners::Runners(const MatcherOptions& options)
    : allocator_(options.allocator),
      each_(options),
      cache_size_(options.cache_size != 0 ? options.cache_size : kDefaultSetCacheSize),
      trim_above_(cache_size_) {
  const auto take = [](void* context, size_t size) {
    Runners& runners = *static_cast<Runners*>(context);
    void* block = allocate(runners.allocator_, size);
    if (block != nullptr) runners.held_ += size;
    return block;
  };
  const auto give_back = [](void* context, void* block, size_t size) {
    Runners& runners = *static_cast<Runners*>(context);
    runners.held_ -= size;
    release(runners.allocator_, block, size);
  };
  each_.allocator = {take, give_back, this};
}

void Runners::make(const Program& program, Runner*& home) {
  static_assert(alignof(Runner) <= 8);
  void* block = allocate(each_.allocator, Runner::size_for(program));
  if (block == nullptr) return;
  home = new (block) Runner(program, each_);
  home->home = &home;
  home->next = first_;
  first_ = home;
}

void Runners::drop(u32 text, Runner::Worth up_to) {
  for (Runner** link = &first_; *link != nullptr;) {
    Runner* runner = *link;
    if (runner->text == text && runner->worth > up_to) {
      link = &runner->next;
      continue;
    }
    *link = runner->next;
    *runner->home = nullptr;
    const size_t size = Runner::size_for(runner->searcher.program());
    runner->~Runner();
    release(each_.allocator, runner, size);
  }
  // Those that were spared must not cause another walk at each search.
  trim_above_ = max(cache_size_, held_ + held_ / 2);
}

}  // namespace unirex::detail::regex_set
