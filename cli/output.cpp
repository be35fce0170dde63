// Output gathers in one buffer, since most of it comes in very small pieces.
#include "output.hpp"

#include <cerrno>
#include <charconv>
#include <cstdlib>
#include <cstring>

#include "scalars.hpp"
#include "system.hpp"

namespace unirex::cli {
namespace {

constexpr std::size_t kBufferSize = std::size_t{64} << 10;
std::string pending;

void write_out(std::string_view text) {
  if (write_to(Stream::output, text)) return;
  const char* cause = std::strerror(errno);
  pending.clear();
  throw Failure(std::string("cannot write the output: ") + cause);
}

bool terminal_wants_color() {
  const char* refusal = std::getenv("NO_COLOR");
  return (refusal == nullptr || *refusal == 0) && output_shows_color();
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

void print(std::uint64_t number) {
  char digits[20];
  print(std::string_view(digits, std::to_chars(digits, digits + sizeof digits, number).ptr));
}

void report(std::string_view message) {
  flush_output();
  write_to(Stream::errors, "unirex: " + std::string(message) + "\n");
}

void report_fatal(const char* message) {
  write_to(Stream::output, pending);
  for (const char* part : {"unirex: ", message, "\n"}) write_to(Stream::errors, part);
}

Painter::Painter(const Arguments& arguments)
    : enabled_(
          choose<bool>("--color", arguments.value("color").value_or("auto"),
                       {{"auto", terminal_wants_color()}, {"always", true}, {"never", false}})) {}

void Painter::print(std::string_view color, std::uint64_t number) const {
  enabled_ ? print(color, std::to_string(number)) : cli::print(number);
}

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
