// RE2, with room for its DFA, and asked for no more groups than the model needs.
#include <re2/re2.h>

#include "engines/engine.hpp"

namespace bench {
namespace {

// RE2's \w, \d and \b know only ASCII. The first two can be spelled out.
std::string with_unicode_classes(const std::string& pattern) {
  const std::string word = R"(\pL\pM\p{Nd}\p{Pc})";
  std::string result;
  bool in_class = false;
  for (size_t i = 0; i < pattern.size(); ++i) {
    std::string item = pattern.substr(i, pattern[i] == '\\' ? 2 : 1);
    i += item.size() - 1;
    if (item == "[" || item == "]") in_class = item == "[";
    if (item == "\\b" || item == "\\B") throw std::runtime_error("no Unicode word boundary");
    if (item == "\\d") item = "\\p{Nd}";
    if (item == "\\w") item = in_class ? word : "[" + word + "]";
    result += item;
  }
  return result;
}

class Re2 : public Utf8Text {
 public:
  Re2(const std::string& pattern, const RE2::Options& options) : regex_(pattern, options) {
    if (!regex_.ok()) throw std::runtime_error(regex_.error());
    groups_.resize(static_cast<size_t>(regex_.NumberOfCapturingGroups()) + 1);
  }

  bool test(const Text& text) const {
    return regex_.Match(text, 0, text.size(), RE2::UNANCHORED, nullptr, 0);
  }
  long count(const Text& text) { return count_first(text, 1); }
  long count_groups(const Text& text) { return count_first(text, groups_.size()); }

 private:
  long count_first(const Text& text, size_t wanted) {
    long count = 0;
    size_t at = 0;
    while (regex_.Match(text, at, text.size(), RE2::UNANCHORED, groups_.data(),
                        static_cast<int>(wanted))) {
      if (groups_[0].empty()) throw std::runtime_error("matched empty");
      for (size_t i = 0; i < wanted; ++i) count += groups_[i].data() != nullptr ? 1 : 0;
      at = static_cast<size_t>(groups_[0].data() - text.data()) + groups_[0].size();
    }
    return count;
  }

  RE2 regex_;
  std::vector<re2::StringPiece> groups_;
};

}  // namespace

Job re2_job(const Workload& workload, const std::string& haystack, bool bytewise) {
  RE2::Options options;
  options.set_log_errors(false);
  options.set_max_mem(64 << 20);
  options.set_case_sensitive(!workload.ignore_case);
  if (bytewise) options.set_encoding(RE2::Options::EncodingLatin1);
  const std::string& pattern = workload.peer_pattern;
  return make_job<Re2>(workload, haystack, workload.peers_normalise,
                       workload.mode == Mode::ascii ? pattern : with_unicode_classes(pattern),
                       options);
}

}  // namespace bench
