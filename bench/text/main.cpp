// Times cluster stepping and NFC on UTF-8 files, beside ICU and utf8proc. Each library writes into
// memory that is ready, the three take turns, and the least processor time of several rounds
// counts.
#include <unicode/brkiter.h>
#include <unicode/bytestream.h>
#include <unicode/normalizer2.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <ctime>
#include <filesystem>
#include <fstream>
#include <functional>
#include <memory>
#include <sstream>
#include <string>
#include <unirex/text.hpp>
#include <vector>

namespace {

constexpr int kRounds = 15;
constexpr size_t kBytesPerRound = 1'000'000;  // a shorter text is repeated to fill the timer
constexpr size_t kGrowth = 4;                 // no normal form is more times longer than its text

template <class Result>
using Entrants = std::array<std::function<Result()>, 3>;  // unirex, ICU, utf8proc

// Prints each speed in MB/s, and how many times faster than the better peer unirex is.
template <class Result>
std::array<Result, 3> race(const Entrants<Result>& entrants, size_t bytes) {
  const size_t passes = 1 + kBytesPerRound / bytes;
  std::array<Result, 3> results{};
  std::array<double, 3> speeds{};
  for (int round = 0; round < kRounds; ++round) {
    for (size_t i = 0; i < entrants.size(); ++i) {
      const std::clock_t start = std::clock();
      for (size_t pass = 0; pass < passes; ++pass) results[i] = entrants[i]();
      const double microseconds = static_cast<double>(std::clock() - start) * 1e6 / CLOCKS_PER_SEC;
      speeds[i] = std::max(speeds[i], static_cast<double>(passes * bytes) / microseconds);
    }
  }
  std::printf(" %7.0f %7.0f %8.0f %6.2f", speeds[0], speeds[1], speeds[2],
              speeds[0] / std::max(speeds[1], speeds[2]));
  return results;
}

const utf8proc_uint8_t* bytes_of(const std::string& text) {
  return reinterpret_cast<const utf8proc_uint8_t*>(text.data());
}

size_t clusters_by_utf8proc(const std::string& text) {
  size_t count = 0;
  utf8proc_int32_t state = 0;
  utf8proc_int32_t before = 0;
  const auto size = static_cast<utf8proc_ssize_t>(text.size());
  for (utf8proc_ssize_t at = 0; at < size;) {
    utf8proc_int32_t scalar = 0;
    const utf8proc_ssize_t length = utf8proc_iterate(bytes_of(text) + at, size - at, &scalar);
    if (at == 0 || utf8proc_grapheme_break_stateful(before, scalar, &state)) ++count;
    before = scalar;
    at += length;
  }
  return count;
}

// ICU steps faster through UTF-16, so it gets that, converted beforehand.
std::array<size_t, 3> race_clusters(const std::string& text, icu::BreakIterator& iterator) {
  const auto wide = icu::UnicodeString::fromUTF8(text);
  const auto by_unirex = [&] {
    size_t count = 0;
    for (size_t at = 0; at < text.size(); ++count) at = unirex::next_cluster_boundary(text, at);
    return count;
  };
  const auto by_icu = [&] {
    size_t count = 0;
    for (iterator.setText(wide); iterator.next() != icu::BreakIterator::DONE;) ++count;
    return count;
  };
  return race<size_t>({by_unirex, by_icu, [&] { return clusters_by_utf8proc(text); }}, text.size());
}

// Returns whether all three give the same text.
bool race_nfc(const std::string& text, const icu::Normalizer2& normalizer) {
  std::string ours(kGrowth * text.size(), '\0');
  std::string icus = ours;
  std::vector<utf8proc_int32_t> scalars(ours.size());
  const auto by_unirex = [&] {
    return std::string_view{ours.data(), unirex::to_nfc(text, {ours.data(), ours.size()}).size()};
  };
  const auto by_icu = [&] {
    icu::CheckedArrayByteSink sink{icus.data(), static_cast<int32_t>(icus.size())};
    UErrorCode status = U_ZERO_ERROR;
    normalizer.normalizeUTF8(0, text, sink, nullptr, status);
    return std::string_view{icus.data(), static_cast<size_t>(sink.NumberOfBytesWritten())};
  };
  const auto by_utf8proc = [&] {
    const auto options = static_cast<utf8proc_option_t>(UTF8PROC_STABLE | UTF8PROC_COMPOSE);
    const utf8proc_ssize_t count =
        utf8proc_decompose(bytes_of(text), static_cast<utf8proc_ssize_t>(text.size()),
                           scalars.data(), static_cast<utf8proc_ssize_t>(scalars.size()), options);
    const auto size = static_cast<size_t>(utf8proc_reencode(scalars.data(), count, options));
    return std::string_view{reinterpret_cast<const char*>(scalars.data()), size};
  };
  const auto results = race<std::string_view>({by_unirex, by_icu, by_utf8proc}, text.size());
  return results[0] == results[1] && results[0] == results[2];
}

// Empty if the file cannot be read, or is not UTF-8, which utf8proc would refuse.
std::string read_text(const char* path) {
  std::ostringstream contents;
  contents << std::ifstream{path, std::ios::binary}.rdbuf();
  const std::string text = contents.str();
  std::string again;
  return icu::UnicodeString::fromUTF8(text).toUTF8String(again) == text ? again : "";
}

}  // namespace

int main(int argc, char** argv) {
  if (argc < 2) {
    std::fputs("usage: unirex-bench-text FILE...\n", stderr);
    return 2;
  }
  UErrorCode status = U_ZERO_ERROR;
  const std::unique_ptr<icu::BreakIterator> iterator{
      icu::BreakIterator::createCharacterInstance(icu::Locale::getRoot(), status)};
  const icu::Normalizer2* normalizer = icu::Normalizer2::getNFCInstance(status);
  if (U_FAILURE(status)) {
    std::fprintf(stderr, "ICU: %s\n", u_errorName(status));
    return 2;
  }

  constexpr char kColumns[] = "  unirex     ICU utf8proc  ratio";
  std::printf("%-24s%-32s%s\n%-24s%s%s\n", "MB/s", "  clusters", "  NFC", "", kColumns, kColumns);
  bool agree = true;
  for (int i = 1; i < argc; ++i) {
    const std::string text = read_text(argv[i]);
    if (text.empty()) {
      std::fprintf(stderr, "%s: unreadable, empty or not UTF-8\n", argv[i]);
      return 2;
    }
    std::printf("%-24s", std::filesystem::path(argv[i]).filename().string().c_str());
    const std::array<size_t, 3> counts = race_clusters(text, *iterator);
    if (!race_nfc(text, *normalizer)) {
      std::printf("  NFC DIFFERS");
      agree = false;
    }
    // The rules for clusters change between the libraries' versions of Unicode.
    if (counts[0] != counts[1] || counts[0] != counts[2]) {
      std::printf("  clusters: %zu, %zu, %zu", counts[0], counts[1], counts[2]);
    }
    std::putchar('\n');
  }
  return agree ? 0 : 1;
}
