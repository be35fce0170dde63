// A program is already flat and free of pointers, so emitting it is printing its words. After them
// come the addresses of marks, which only a library that can run the program defines.
#include "unirex/emit.hpp"

#include <bit>
#include <initializer_list>

#include "base/errors.hpp"
#include "emit/flatten.hpp"
#include "unicode/tables.hpp"

namespace unirex {
namespace {

using namespace detail;
using std::string_view;

#define UNIREX_QUOTE(text) #text
#define UNIREX_QUOTE_VERSION(major, minor, patch) \
  UNIREX_QUOTE(major) "_" UNIREX_QUOTE(minor) "_" UNIREX_QUOTE(patch)

constexpr string_view kVersionMark = "unirex_version_" UNIREX_QUOTE_VERSION(
    UNIREX_VERSION_MAJOR, UNIREX_VERSION_MINOR, UNIREX_VERSION_PATCH);
constexpr string_view kNotice = "/* Written by unirex " UNIREX_VERSION ". Do not edit. */\n";
constexpr string_view kOpening =
    "#include <unirex/c/regex.h>\n\n#ifdef __cplusplus\nextern \"C\" {\n#endif\n\n";
constexpr string_view kClosing = "\n#ifdef __cplusplus\n}\n#endif\n";

constexpr Error kBadName{ErrorCode::bad_argument, "a name must be a C identifier"};
constexpr Error kRepeatedName{ErrorCode::duplicate_name, "two patterns have the same name"};
constexpr Error kNoRegex{ErrorCode::bad_argument, "the regex is empty"};

bool is_identifier(string_view name) {
  for (const char letter : name) {
    const bool is_letter = (letter | 0x20) >= 'a' && (letter | 0x20) <= 'z';
    if (!is_letter && letter != '_' && (letter < '0' || letter > '9')) return false;
  }
  return !name.empty() && name[0] > '9';
}

Error check_entries(Slice<NamedRegex> entries) {
  for (size_t i = 0; i < entries.size(); ++i) {
    Error error;
    if (entries[i].regex == nullptr || entries[i].regex->c_regex() == nullptr) error = kNoRegex;
    if (!is_identifier(entries[i].name)) error = kBadName;
    for (size_t earlier = 0; earlier < i; ++earlier) {
      if (entries[earlier].name == entries[i].name) error = kRepeatedName;
    }
    if (error) return {error.code, error.message, i};
  }
  return {};
}

void print(Sink& sink, std::initializer_list<string_view> pieces) {
  for (const string_view piece : pieces) sink.write(piece);
}

void print_number(Sink& sink, u32 number) {
  char digits[10];
  size_t first = sizeof digits;
  do {
    digits[--first] = static_cast<char>('0' + number % 10);
    number /= 10;
  } while (number != 0);
  sink.write({digits + first, sizeof digits - first});
}

void print_declaration(Sink& sink, string_view name) {
  print(sink, {"extern const unirex_regex* const "sv, name, ";\n"sv});
}

void print_guards(Sink& sink) {
  sink.write("#if UNIREX_VERSION_MAJOR != "sv);
  print_number(sink, UNIREX_VERSION_MAJOR);
  sink.write(" || UNIREX_VERSION_MINOR != "sv);
  print_number(sink, UNIREX_VERSION_MINOR);
  sink.write(" || UNIREX_VERSION_PATCH != "sv);
  print_number(sink, UNIREX_VERSION_PATCH);
  sink.write(
      "\n#error \"this file is from another version of unirex: run unirex emit again\"\n#endif\n"sv);
  constexpr bool kLittle = std::endian::native == std::endian::little;
  print(sink, {"#if defined(__BYTE_ORDER__) && __BYTE_ORDER__ != __ORDER_"sv,
               kLittle ? "LITTLE"sv : "BIG"sv, "_ENDIAN__\n#error \"this file is for "sv,
               kLittle ? "little"sv : "big"sv, "-endian targets\"\n#endif\n"sv});
}

void print_program(Sink& sink, string_view name, const Vector<u32>& image) {
  const auto& program = *reinterpret_cast<const Program*>(image.begin());
  string_view marks[4] = {kVersionMark};
  u32 mark_count = 1;
  if (program.has(Program::kUsesCoreTables)) marks[mark_count++] = unicode::tables::kCoreMark;
  if (program.has(Program::kUsesEmojiTables)) marks[mark_count++] = unicode::tables::kEmojiMark;
  for (const Test& test : program[program.tests]) {
    if (test.kind != SetKind::between || test.fold == Fold::none) continue;
    marks[mark_count++] = unicode::tables::kPropertiesMark;  // for compatibility decompositions
    break;
  }

  sink.write("\n"sv);
  for (u32 i = 0; i < mark_count; ++i) print(sink, {"extern const char "sv, marks[i], ";\n"sv});
  const bool has_subroutines = program.has(Program::kHasSubroutines);
  if (has_subroutines) sink.write("extern const struct unirex_code_table unirex_subroutines;\n"sv);
  sink.write("static const struct {\n  uint32_t words["sv);
  print_number(sink, image.count());
  sink.write("];\n"sv);
  if (has_subroutines) sink.write("  const void* subroutines;\n"sv);  // see compile/block.hpp
  sink.write("  const char* needs["sv);
  print_number(sink, mark_count);
  print(sink, {"];\n} unirex_program_"sv, name, " = {{"sv});
  for (u32 i = 0; i < image.count(); ++i) {
    sink.write(i % 7 == 0 ? "\n  "sv : " "sv);
    print_number(sink, image[i]);
    sink.write("u,"sv);
  }
  sink.write(has_subroutines ? "\n}, &unirex_subroutines, {"sv : "\n}, {"sv);
  for (u32 i = 0; i < mark_count; ++i) print(sink, {i == 0 ? "&"sv : ", &"sv, marks[i]});
  sink.write("}};\n"sv);
  print_declaration(sink, name);
  print(sink, {"const unirex_regex* const "sv, name, " = (const unirex_regex*)&unirex_program_"sv,
               name, ";\n"sv});
}

bool make_image(const Program& program, bool use_tables, Vector<u32>& image) {
  image.clear();
  if (!use_tables && !flatten(program, image)) return false;
  if (image.empty()) {
    if (!image.resize((program.size + 3) / 4)) return false;
    copy_bytes(image.begin(), &program, program.size);
  }
  reinterpret_cast<Program*>(image.begin())->allocated = false;
  return true;
}

}  // namespace

Written emit_source(const NamedRegex* regexes, size_t count, Sink sink,
                    const EmitOptions& options) {
  const Slice<NamedRegex> entries{regexes, regexes + count};
  if (const Error error = check_entries(entries)) return {0, 0, error};
  print(sink, {kNotice, kOpening});
  print_guards(sink);
  Vector<u32> image{options.allocator};
  for (const NamedRegex& entry : entries) {
    const auto& program = *reinterpret_cast<const Program*>(entry.regex->c_regex());
    if (!make_image(program, options.use_tables, image)) return {sink.size(), 0, kOutOfMemory};
    print_program(sink, entry.name, image);
  }
  sink.write(kClosing);
  return {sink.size(), 0, sink.error()};
}

Written emit_header(const NamedRegex* regexes, size_t count, Sink sink) {
  const Slice<NamedRegex> entries{regexes, regexes + count};
  if (const Error error = check_entries(entries)) return {0, 0, error};
  print(sink, {kNotice, kOpening});
  for (const NamedRegex& entry : entries) print_declaration(sink, entry.name);
  sink.write(kClosing);
  return {sink.size(), 0, sink.error()};
}

}  // namespace unirex
