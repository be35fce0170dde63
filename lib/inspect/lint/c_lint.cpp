// Linting from C. A unirex_finding is laid out as a Finding is.
#include <cstddef>

#include "api/c_types.hpp"
#include "unirex/c/inspect.h"
#include "unirex/inspect.hpp"

namespace unirex::detail {
namespace {

static_assert(sizeof(unirex_finding) == sizeof(Finding) &&
              offsetof(unirex_finding, cause) == offsetof(Finding, cause) &&
              offsetof(unirex_finding, mend) == offsetof(Finding, mend));

// `lint` takes the text and the room for findings, and gives their number.
template <class Lint>
int lint_for_c(const char* text, size_t length, unirex_finding* findings, size_t capacity,
               size_t* count, Lint lint) {
  *count = 0;
  if ((text == nullptr && length != 0) || (findings == nullptr && capacity != 0)) {
    return UNIREX_BAD_ARGUMENT;
  }
  const Result<size_t> found =
      lint(TextView(text, length), std::span(reinterpret_cast<Finding*>(findings), capacity));
  *count = *found;
  return to_c(found.error().code);
}

}  // namespace
}  // namespace unirex::detail

int unirex_lint_pattern(const char* pattern, size_t length, const unirex_options* options,
                        unirex_finding* findings, size_t capacity, size_t* count) {
  const auto lint = [options](unirex::TextView text, std::span<unirex::Finding> room) {
    return unirex::lint_pattern(text, room, unirex::detail::from_c(options));
  };
  return unirex::detail::lint_for_c(pattern, length, findings, capacity, count, lint);
}

int unirex_lint_set(const char* unicode_set, size_t length, unirex_finding* findings,
                    size_t capacity, size_t* count) {
  return unirex::detail::lint_for_c(unicode_set, length, findings, capacity, count,
                                    unirex::lint_set);
}

int unirex_lint_template(const char* text, size_t length, unirex_finding* findings, size_t capacity,
                         size_t* count) {
  return unirex::detail::lint_for_c(text, length, findings, capacity, count, unirex::lint_template);
}
