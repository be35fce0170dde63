// Words for the codes. Errors in a pattern come with more exact ones.
#include "api/access.hpp"

namespace unirex {
namespace detail {

Error error_of(ErrorCode code) {
  switch (code) {
    case ErrorCode::none: return {};
    case ErrorCode::out_of_memory: return kOutOfMemory;
    case ErrorCode::out_of_steps: return {code, "the search ran out of its step budget"};
    case ErrorCode::buffer_too_small: return {code, "the buffer is too small"};
    case ErrorCode::bad_argument: return kBadArgument;
    case ErrorCode::left_out: return {code, "this needs more of the build option 'tables'"};
    case ErrorCode::bad_template: return {code, "the template is not valid"};
    case ErrorCode::unmatched_text: return {code, "no rule matches this text"};
    case ErrorCode::bad_mode: return {code, "there is no such mode"};
    case ErrorCode::transform_failed: return {code, "a capture could not be converted"};
    case ErrorCode::endless_recursion:
      return {code, "the pattern calls itself without consuming text"};
    case ErrorCode::stream_full:
      return {code, "the stream must keep more text than it has room for"};
    case ErrorCode::cancelled: return {code, "the search was cancelled"};
    case ErrorCode::over_memory_budget:
      return {code, "the search needs more memory to backtrack than its memory_budget allows"};
    default: return {code, "the pattern is not valid"};
  }
}

}  // namespace detail

Error Match::error() const { return detail::error_of(error_); }
Error Verdict::error() const { return detail::error_of(error_); }

}  // namespace unirex
