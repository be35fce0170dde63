// Output gathers in one buffer, since most of it comes in very small pieces.
#include "output.hpp"

#include <unistd.h>

#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "scalars.hpp"

namespace unirex::cli {
namespace {

constexpr std::size_t kBufferSize = std::size_t{64} << 10;
std::string pending;

void write_out(std::string_view text) {
  if (std::fwrite(text.data(), 1, text.size(), stdout) != text.size() || std::fflush(stdout) != 0) {
    pending.clear();
    throw Failure(std::string("cannot write the output: ") + std::strerror(errno));
  }
}

bool terminal_wants_color() {
  const char* refusal = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return isatty(STDOUT_FILENO) != 0 && (refusal == nullptr || *refusal == 0) &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

}  // namespace

void flush_output() {
  if (!pending.empty()) write_out(pending);
  pending.clear();
}

void print(std::string_view text) {
  if (pending.size() + text.size() > kBufferSize) flush_output();
  if (text.size() > kBufferSize) return write_out(text);
  pending.append(text);
}

void print(std::size_t number) { print(std::to_string(number)); }

void report(std::string_view message) {
  flush_output();
  const std::string line = "unirex: " + std::string(message) + "\n";
  std::fwrite(line.data(), 1, line.size(), stderr);
}

void report_fatal(const char* message) {
  std::fwrite(pending.data(), 1, pending.size(), stdout);
  std::fflush(stdout);
  std::fprintf(stderr, "unirex: %s\n", message);
}

Painter::Painter(const Arguments& arguments)
    : enabled_(
          choose<bool>("--color", arguments.value("color").value_or("auto"),
                       {{"auto", terminal_wants_color()}, {"always", true}, {"never", false}})) {}

void Painter::print(std::string_view color, std::string_view text) const {
  if (!enabled_ || text.empty()) return cli::print(text);
  cli::print("\x1B[", color, "m", text, "\x1B[0m");
}

std::string json_string(std::string_view text) {
  constexpr std::string_view kSpecial = "\"\\\n\r\t";
  constexpr std::string_view kLetters = "\"\\nrt";
  std::string json = "\"";
  while (!text.empty()) {
    const char32_t scalar = take_scalar(text);
    if (scalar < 0x80 && kSpecial.find(static_cast<char>(scalar)) != kSpecial.npos) {
      json.append({'\\', kLetters[kSpecial.find(static_cast<char>(scalar))]});
    } else if (is_control(scalar)) {
      json.append("\\u").append(hex(scalar, 4));
    } else {
      append_utf8(json, is_stray(scalar) ? kReplacementCharacter : scalar);
    }
  }
  return json + '"';
}

}  // namespace unirex::cli
