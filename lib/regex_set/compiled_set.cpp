#include "regex_set/compiled_set.hpp"

#include "compile/compile.hpp"

namespace unirex::detail::regex_set {

CompiledSet::CompiledSet(const Allocator& given, Reading how)
    : allocator(given),
      reading(how),
      patterns(allocator),
      always(allocator),
      positional(allocator),
      literals(allocator),
      first_triggered(allocator),
      triggered(allocator),
      clauses(allocator) {}

CompiledSet::~CompiledSet() {
  for (const Pattern& pattern : patterns) {
    free_program(pattern.program);
    free_program(pattern.literal_first);
  }
}

size_t CompiledSet::bytes_held() const {
  size_t bytes = sizeof(*this) + patterns.bytes_held() + always.bytes_held() +
                 positional.bytes_held() + literals.bytes_held() + first_triggered.bytes_held() +
                 triggered.bytes_held() + clauses.bytes_held();
  for (const Pattern& pattern : patterns) {
    bytes += pattern.program->size +
             (pattern.literal_first != nullptr ? pattern.literal_first->size : 0);
  }
  return bytes;
}

}  // namespace unirex::detail::regex_set
