// The Perl template. In a file of its own, so that the case mappings are linked only when it is
// used.
#include "base/utf8.hpp"
#include "strings/replace.hpp"
#include "unicode/case.hpp"
#include "unicode/cluster.hpp"
#include "unicode/record.hpp"
#include "unirex/strings.hpp"

namespace unirex {
namespace detail {
namespace {

using syntax::Reader;

TemplatePart bad_part(const char* message) {
  return {.kind = TemplatePart::kBad, .error = {ErrorCode::bad_template, message}};
}

// After a $ that opens neither $n nor ${name}.
TemplatePart take_after_dollar(Reader& reader) {
  if (reader.peek() == '$') return take_text(reader);
  if (reader.take('&')) return {TemplatePart::kNumber};
  if (Reader ahead = reader; ahead.take('{')) {
    if (const u32 group = ahead.take_number(10); group != kNone && ahead.take('}')) {
      reader = ahead;
      return {TemplatePart::kNumber, {}, group};
    }
  }
  return bad_part("this $ opens no reference; write $$ for a dollar sign");
}

// After \x. As in a pattern, \xHH is a byte at byte level and U+00HH above it.
TemplatePart take_hex_value(Reader& reader, const Program& program) {
  const bool braced = reader.take('{');
  const u32 value = braced ? reader.take_number(16) : reader.take_number(16, 2, 2);
  if (value == kNone || (braced && !reader.take('}'))) {
    return bad_part("\\x takes two hex digits, or any number of them in braces");
  }
  if (!utf8::is_scalar(value)) return bad_part(syntax::kNotScalar);
  const bool is_byte = !braced && program.base_level == Level::byte && value >= 0x80;
  return {TemplatePart::kScalar, {}, is_byte ? utf8::kStray + value : value};
}

TemplatePart take_after_backslash(Reader& reader, const Program& program) {
  if (reader.done()) return bad_part("this \\ has nothing after it; write \\\\ for a backslash");
  const int letter = reader.peek();
  if (!syntax::is_letter(letter) && !syntax::is_digit(letter)) return take_text(reader);
  ++reader.at;
  switch (letter) {
    case 'n': return {TemplatePart::kScalar, {}, '\n'};
    case 'r': return {TemplatePart::kScalar, {}, '\r'};
    case 't': return {TemplatePart::kScalar, {}, '\t'};
    case 'x': return take_hex_value(reader, program);
    case 'U':
    case 'L':
    case 'u':
    case 'l':
      if (!unicode::kCanMapCase)
        return {.kind = TemplatePart::kBad, .error = unicode::kNeedsCaseTables};
      [[fallthrough]];
    case 'E': return {TemplatePart::kCaseChange, {}, static_cast<u32>(letter)};
    case '0': return bad_part("this escape has no meaning here; write $0 for the whole match");
    default:
      if (syntax::is_letter(letter)) return bad_part("this escape has no meaning here");
      return {TemplatePart::kNumber, {}, static_cast<u32>(letter - '0')};
  }
}

TemplatePart take_perl_part(Reader& reader, const Program& program) {
  if (TemplatePart part{}; take_reference(reader, program, part)) return part;
  if (reader.take('$')) return take_after_dollar(reader);
  return reader.take('\\') ? take_after_backslash(reader, program) : take_text(reader);
}

// Writes one template for one match. A case change is known by its letter, and none is 0.
class PerlExpansion {
 public:
  PerlExpansion(std::string_view form, const Matched& matched, Sink& sink)
      : reader_(to_bytes(form)), matched_(matched), sink_(sink) {}

  void run() {
    while (!reader_.done()) {
      const TemplatePart part = take_perl_part(reader_, matched_.program);
      if (part.kind == TemplatePart::kCaseChange) {
        change_case(part.value);
      } else {
        u8 buffer[4];
        write(bytes_of(part, buffer));
      }
    }
  }

 private:
  static bool is_for_one_cluster(u32 change) { return change == 'u' || change == 'l'; }

  Bytes bytes_of(const TemplatePart& part, u8* buffer) const {
    if (part.kind != TemplatePart::kScalar) return matched_.bytes_of(part);
    if (part.value < utf8::kStray) return {buffer, buffer + utf8::encode(part.value, buffer)};
    *buffer = static_cast<u8>(part.value - utf8::kStray);
    return {buffer, buffer + 1};
  }

  void change_case(u32 change) {
    if (is_for_one_cluster(change)) {
      for_cluster_ = change;
      cluster_begun_ = false;
    } else {
      for_region_ = change == 'E' ? 0 : change;
      after_cased_ = false;
    }
  }

  void write(Bytes text) {
    if constexpr (unicode::kCanMapCase) {
      while (!text.empty() && (for_cluster_ != 0 || for_region_ != 0)) write_changed(text);
    }
    sink_.write(to_view(text));
  }

  // Takes the first scalar off the text.
  void write_changed(Bytes& text) {
    const auto [scalar, length] = utf8::decode(text.first, text.last);
    const Bytes original{text.first, text.first + length};
    text.first += length;
    const u32 change = change_for(scalar);
    const unicode::Casing casing = unicode::casing_of(scalar);
    const bool after_cased = after_cased_;
    if (casing != unicode::Casing::ignorable) after_cased_ = casing == unicode::Casing::cased;

    // Title case leaves the marks of its cluster alone, of which U+0345 has a mapping.
    if (change == 0 || scalar >= utf8::kStray ||
        (change == 'u' && casing == unicode::Casing::ignorable)) {
      sink_.write(to_view(original));
      return;
    }
    const unicode::Case to = change == 'U'   ? unicode::Case::upper
                             : change == 'u' ? unicode::Case::title
                                             : unicode::Case::lower;
    char32_t mapped[3];
    const u32 count = unicode::map_case(scalar, to, mapped);
    if (scalar == unicode::kCapitalSigma && to == unicode::Case::lower && for_region_ == 'L' &&
        after_cased && !is_before_cased(text)) {
      mapped[0] = unicode::kFinalSigma;
    }
    for (u32 i = 0; i < count; ++i) {
      u8 buffer[4];
      sink_.write(to_view({buffer, buffer + utf8::encode(mapped[i], buffer)}));
    }
  }

  // A cluster can run on from one part into the next, so this follows it a scalar at a time.
  u32 change_for(char32_t scalar) {
    if (for_cluster_ == 0) return for_region_;
    const u8 state = unicode::cluster_step(cluster_begun_ ? cluster_state_ : unicode::kClusterStart,
                                           unicode::record(scalar).cluster_class);
    if (cluster_begun_ && (state & unicode::kClusterBreak) != 0) for_cluster_ = 0;
    cluster_begun_ = true;
    cluster_state_ = static_cast<u8>(state & ~unicode::kClusterBreak);
    return for_cluster_ != 0 ? for_cluster_ : for_region_;
  }

  // Whether a cased letter comes next in this region: in `text`, or in the parts after it.
  bool is_before_cased(Bytes text) const {
    u8 buffer[4];
    for (Reader ahead = reader_;;) {
      while (!text.empty()) {
        const auto [scalar, length] = utf8::decode(text.first, text.last);
        const unicode::Casing casing = unicode::casing_of(scalar);
        if (casing != unicode::Casing::ignorable) return casing == unicode::Casing::cased;
        text.first += length;
      }
      if (ahead.done()) return false;
      const TemplatePart part = take_perl_part(ahead, matched_.program);
      if (part.kind == TemplatePart::kCaseChange && !is_for_one_cluster(part.value)) return false;
      text = bytes_of(part, buffer);
    }
  }

  Reader reader_;
  const Matched& matched_;
  Sink& sink_;
  u32 for_region_ = 0;   // U or L, until the next of those or E
  u32 for_cluster_ = 0;  // u or l, which goes before that
  bool cluster_begun_ = false;
  u8 cluster_state_ = 0;
  bool after_cased_ = false;  // within the region, passing over what is case-ignorable
};

void expand_perl(std::string_view form, const Matched& matched, Sink& sink) {
  PerlExpansion(form, matched, sink).run();
}

constexpr TemplateSyntax kPerlTemplate{take_perl_part, expand_perl};

}  // namespace
}  // namespace detail

Replacement perl_template(TextView text) {
  return detail::Replacer::template_of(text, detail::kPerlTemplate);
}

}  // namespace unirex
