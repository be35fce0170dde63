// ICU, on text that was turned into its own UTF-16 before the timing. It also normalises for the
// other peers.
#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <unicode/regex.h>

#include "engines/engine.hpp"

namespace bench {
namespace {

void check(UErrorCode status) {
  if (status > U_ZERO_ERROR) throw std::runtime_error(u_errorName(status));
}

class Icu {
 public:
  using Text = icu::UnicodeString;
  static Text convert(const std::string& text) { return Text::fromUTF8(text); }
  static void normalise(const Text& text, Text& nfc) {
    UErrorCode status = U_ZERO_ERROR;
    icu::Normalizer2::getNFCInstance(status)->normalize(text, nfc, status);
    check(status);
  }

  Icu(const Text& pattern, uint32_t flags) : matcher_(pattern, flags, status_) { check(status_); }

  bool test(const Text& text) {
    matcher_.reset(text);
    return next();
  }

  long count(const Text& text) {
    long count = 0;
    for (matcher_.reset(text); next();) ++count;
    return count;
  }

  long count_groups(const Text& text) {
    const int groups = matcher_.groupCount();
    long count = 0;
    for (matcher_.reset(text); next();) {
      for (int i = 0; i <= groups; ++i) count += matcher_.start(i, status_) >= 0 ? 1 : 0;
    }
    return count;
  }

 private:
  bool next() {
    const bool found = matcher_.find(status_) != 0;
    check(status_);
    return found;
  }

  UErrorCode status_ = U_ZERO_ERROR;
  icu::RegexMatcher matcher_;
};

}  // namespace

void Utf8Text::normalise(const Text& text, Text& nfc) {
  UErrorCode status = U_ZERO_ERROR;
  nfc.clear();
  icu::StringByteSink<Text> sink(&nfc);
  icu::Normalizer2::getNFCInstance(status)->normalizeUTF8(0, text, sink, nullptr, status);
  check(status);
}

Job icu_job(const Workload& workload, const std::string& haystack) {
  uint32_t flags = UREGEX_UNIX_LINES;
  if (workload.ignore_case) flags |= UREGEX_CASE_INSENSITIVE;
  return make_job<Icu>(workload, haystack, workload.peers_normalise,
                       Icu::convert(workload.peer_pattern).findAndReplace("(?P<", "(?<"), flags);
}

}  // namespace bench
