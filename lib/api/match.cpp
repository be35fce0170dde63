// A Match holds a few groups itself. For more it allocates a block, which begins with the
// allocator that it came from.
#include <cstring>

#include "api/access.hpp"
#include "compile/compile.hpp"

namespace unirex {
namespace detail {
namespace {

Allocator* block_of(Span* spans) { return reinterpret_cast<Allocator*>(spans) - 1; }

}  // namespace

size_t Access::memory_for_match(const Program& program) {
  const size_t groups = program.groups.count;
  return groups > Match::kInlineGroups ? sizeof(Allocator) + groups * sizeof(Span) : 0;
}

bool Access::bind(Match& match, const unirex_regex* regex, const Allocator& allocator) {
  unbind(match);
  match.regex_ = regex;
  const size_t size = memory_for_match(program_of(regex));
  if (size == 0) return true;
  void* block = allocate(allocator, size);
  if (block == nullptr) {
    fail(match, ErrorCode::out_of_memory);
    return false;
  }
  match.allocated_ = reinterpret_cast<Span*>(new (block) Allocator(allocator) + 1);
  match.allocated_size_ = size;
  return true;
}

void Access::unbind(Match& match) {
  if (match.allocated_ == nullptr) return;
  Allocator* block = block_of(std::exchange(match.allocated_, nullptr));
  const Allocator allocator = *block;
  detail::release(allocator, block, match.allocated_size_);
}

void Access::search(Searcher& searcher, Searcher::Anchor anchor, Match& match, size_t groups) {
  static_assert(sizeof(Span) == 2 * sizeof(size_t));
  const size_t count = min<size_t>(max<size_t>(groups, 1), searcher.program().groups.count);
  auto* slots =
      reinterpret_cast<size_t*>(match.allocated_ != nullptr ? match.allocated_ : match.inline_);
  const int result = anchor == Searcher::Anchor::none ? searcher.next(slots, count)
                                                      : searcher.find(anchor, slots, count);
  match.text_ = reinterpret_cast<const char*>(searcher.origin());
  match.size_ = result > 0 ? count : 0;
  match.error_ = static_cast<ErrorCode>(result < 0 ? -result : 0);
}

}  // namespace detail

using detail::Access;

Match::Match(const Match& other) { *this = other; }

Match::Match(Match&& other) noexcept { *this = std::move(other); }

Match::~Match() { Access::unbind(*this); }

Match& Match::operator=(const Match& other) {
  if (this == &other) return *this;
  Access::unbind(*this);
  regex_ = other.regex_;
  text_ = other.text_;
  size_ = other.size_;
  error_ = other.error_;
  if (size_ <= kInlineGroups || Access::bind(*this, regex_, *detail::block_of(other.allocated_))) {
    std::memcpy(allocated_ != nullptr ? allocated_ : inline_, other.spans(), size_ * sizeof(Span));
  }
  return *this;
}

Match& Match::operator=(Match&& other) noexcept {
  if (this == &other) return *this;
  Access::unbind(*this);
  regex_ = other.regex_;
  text_ = other.text_;
  size_ = std::exchange(other.size_, 0);
  error_ = other.error_;
  allocated_ = std::exchange(other.allocated_, nullptr);
  allocated_size_ = other.allocated_size_;
  if (allocated_ == nullptr) std::memcpy(inline_, other.inline_, size_ * sizeof(Span));
  return *this;
}

Span Match::span(TextView name) const {
  for (size_t group = 0; size_ != 0;) {
    group = detail::next_group_named(detail::program_of(regex_), name, group);
    if (group == npos) break;
    if (span(group).is_set()) return span(group);
  }
  return {};
}

}  // namespace unirex
