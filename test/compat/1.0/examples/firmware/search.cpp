// Compiles an email pattern and searches with captures, all in one small static buffer.
#include <unirex/regex.hpp>

#include "board.h"

namespace {

using namespace std::string_view_literals;

constexpr auto kPattern = R"((?<user>[\w.+-]+)@(?<host>[\w-]+(?:\.[\w-]+)+))"sv;

#ifdef WITH_TABLES
constexpr bool kWithTables = true;
constexpr auto kUser = "zoe\u0308.b"sv;
constexpr auto kText = "Write to zoe\u0308.b@mail.example.org today."sv;
#else
constexpr bool kWithTables = false;
constexpr auto kUser = "zoe.b"sv;
constexpr auto kText = "Write to zoe.b@mail.example.org today."sv;
#endif

alignas(8) char buffer[8 * 1024];

bool finds_address(size_t buffer_size) {
  // Naming the syntax here links only its parser.
  const auto regex = unirex::Regex::compile<unirex::Syntax::standard>(
      kPattern, {.level = kWithTables ? unirex::Level::grapheme : unirex::Level::scalar,
                 .ascii_classes = !kWithTables,
                 .allocator = unirex::buffer_allocator(buffer, buffer_size)});
  if (!regex) return false;
  const unirex::Match match = regex->find(kText);
  return match["user"sv] == kUser && match["host"sv] == "mail.example.org"sv;
}

}  // namespace

int firmware_main() {
  constexpr size_t kStep = 64;
  size_t size = sizeof buffer;
  if (!finds_address(size)) return 1;
  while (finds_address(size - kStep)) size -= kStep;
  board_report("buffer", size);
  return 0;
}
