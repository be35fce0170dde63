// Both texts are read as streams of the scalars that patterns compare by, up to their first
// difference.
#include "config.hpp"
#include "unicode/cluster.hpp"
#include "unicode/marks.hpp"
#include "unicode/normalize.hpp"
#include "unirex/text.hpp"

#if UNIREX_CORE_TABLES

namespace unirex {
namespace detail {
namespace {

// The bare forms of a text's clusters, one after another.
class BareTextReader {
 public:
  BareTextReader(Bytes text, unicode::Fold fold) : rest_(text), fold_(fold), cluster_({}, fold) {}

  char32_t next() {
    const char32_t scalar = cluster_.next();
    if (scalar != unicode::kEndOfKey || rest_.empty()) return scalar;
    const u8* end = unicode::cluster_end(rest_.first, rest_.last);
    cluster_ = {{rest_.first, end}, fold_};
    rest_.first = end;
    return cluster_.next();
  }

 private:
  Bytes rest_;
  unicode::Fold fold_;
  unicode::BareKeyReader cluster_;
};

template <class Reader>
int compare_streams(Reader a, Reader b) {
  for (;;) {
    const char32_t left = a.next();
    const char32_t right = b.next();
    if (left == unicode::kEndOfKey) return left == right ? 0 : -1;
    if (left != right) return right == unicode::kEndOfKey || left > right ? 1 : -1;
  }
}

}  // namespace
}  // namespace detail

int compare_canonical(TextView a, TextView b, CompareOptions options) {
  using namespace detail;
  const auto fold = options.ignore_case ? unicode::Fold::full : unicode::Fold::none;
  if (options.ignore_marks) {
    return compare_streams<BareTextReader>({to_bytes(a), fold}, {to_bytes(b), fold});
  }
  constexpr auto kForm = unicode::Decompose::canonical;
  return compare_streams<unicode::KeyReader>({to_bytes(a), kForm, fold},
                                             {to_bytes(b), kForm, fold});
}

}  // namespace unirex

#endif
