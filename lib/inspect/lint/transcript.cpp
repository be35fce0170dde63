// A parser stops at the first fault, but lint must see what follows too. So the parser reads a copy
// of the pattern, and after a fault that part of the copy is blotted out with plain text and the
// parser starts again. (?z)\<a is read as far as (?z, then as ___) with a stray parenthesis, and
// then as
// ____\<a. Only what is new in each reading is added, and it points into the original.
#include "inspect/lint/transcript.hpp"

#include "base/utf8.hpp"
#include "syntax/descriptor.hpp"
#include "syntax/listener.hpp"
#include "syntax/maker.hpp"
#include "syntax/reader.hpp"

namespace unirex::detail {
namespace {

using syntax::PatternToken;

constexpr u32 kMostReadings = 64;  // keeps the time linear in the pattern
constexpr u8 kBlot = '_';          // plain text in every syntax, in a class or out of one

class Transcriber : syntax::Listener {
 public:
  Transcriber(Bytes pattern, Vector<Lexeme>& lexemes)
      : Listener{[](Listener& self, const PatternToken& token, const syntax::Flags& flags) {
          static_cast<Transcriber&>(self).take(token, flags);
        }},
        pattern_(pattern),
        lexemes_(lexemes),
        copy_(lexemes.allocator()),
        heard_(pattern.first) {}

  // False if memory is short.
  bool run(const Options& options) {
    const syntax::Descriptor& descriptor = *syntax::descriptor_of(options.syntax);
    if (options.literal) {
      by_clusters_ = syntax::flags_of(options, descriptor.defaults).by_clusters();
      add_characters(Lexeme::kQuoted, pattern_);
      return fine_;
    }
    if (!copy_.append(pattern_)) return false;
    for (const u8* at = pattern_.first;
         (at = utf8::find_stray({at, pattern_.last})) != pattern_.last; ++at) {
      blot({at, at + 1});
    }
    for (u32 i = 0; i < kMostReadings && fine_ && heard_ != pattern_.last; ++i) {
      syntax::Tree tree(options.allocator, options.limits);
      latest_ = {pattern_.first, pattern_.first};
      const Error error = syntax::parse(descriptor, to_view(copy_.slice()), options, tree, this);
      if (error.code == ErrorCode::out_of_memory) return false;
      if (error.length == 0) break;
      pass_fault({pattern_.first + error.offset, pattern_.first + error.offset + error.length});
    }
    return fine_;
  }

 private:
  Bytes original(Bytes copied) const {
    return {pattern_.first + (copied.first - copy_.begin()),
            pattern_.first + (copied.last - copy_.begin())};
  }

  void blot(Bytes part) {
    for (const u8& byte : part) copy_[static_cast<size_t>(&byte - pattern_.first)] = kBlot;
  }

  // A fault may be blamed on the end of a token, whose start would then fail by itself.
  void pass_fault(Bytes fault) {
    if (fault.first < latest_.last) fault.first = min(fault.first, latest_.first);
    blot(fault);
    if (fault.last <= heard_) return;
    add(Lexeme::kOperator, 0, {max(fault.first, heard_), fault.last});
    heard_ = fault.last;
  }

  void take(const PatternToken& token, const syntax::Flags& flags) {
    Bytes source = original(token.source);
    if (source.first >= source.last) return;
    latest_ = source;
    // A blot runs together with the text after it, which may be new.
    if (token.kind == PatternToken::typed) source.first = max(source.first, heard_);
    if (source.first < heard_ || source.first >= source.last) return;
    by_clusters_ = flags.by_clusters();
    // In a comment, a space is not what could have been meant as a member.
    for (const u8* at = heard_; depth_ != 0 && at != source.first && *at != '#'; ++at) {
      if (*at == ' ') add(Lexeme::kIgnoredSpace, 0, {at, at + 1});
    }
    heard_ = source.last;
    add_token(token, source);
  }

  void add_token(const PatternToken& token, Bytes source) {
    const int second = source.size() > 1 ? source[1] : 0;
    switch (token.kind) {
      case PatternToken::typed: return add_characters(Lexeme::kTyped, source);
      case PatternToken::quoted: {
        const Bytes text = original(token.part);
        return add_characters(Lexeme::kQuoted, {text.first, min(text.last, source.last)});
      }
      case PatternToken::escaped: {
        const bool is_coded = syntax::is_letter(second) || syntax::is_digit(second);
        return add(is_coded ? Lexeme::kCoded : Lexeme::kBackslashed, token.value, source);
      }
      case PatternToken::property:
        return add(Lexeme::kProperty, token.value, source, original(token.part));
      case PatternToken::quantifier: return add(Lexeme::kQuantifier, token.value, source);
      case PatternToken::dash: return add(Lexeme::kDash, '-', source);
      case PatternToken::open_bracket:
        add(Lexeme::kOpenBracket, token.value, source);
        ++depth_;
        return;
      case PatternToken::close_bracket:
        if (depth_ == 0) break;  // a blot has hidden the bracket that once closed this class
        if (fine_ && lexemes_.back().kind == Lexeme::kDash) lexemes_.back().kind = Lexeme::kTyped;
        --depth_;
        return add(Lexeme::kCloseBracket, 0, source);
      case PatternToken::other: break;
    }
    if (source[0] == '\\') return add(Lexeme::kShorthand, static_cast<char32_t>(second), source);
    add(source[0] == '.' ? Lexeme::kShorthand : Lexeme::kOperator, source[0], source);
  }

  void add_characters(Lexeme::Kind kind, Bytes text) {
    for (const u8* at = text.first; at < text.last;) {
      const auto [value, length] = utf8::decode(at, text.last);
      add(kind, value, {at, at + length});
      at += length;
    }
  }

  void add(Lexeme::Kind kind, char32_t value, Bytes source, Bytes name = {}) {
    fine_ = fine_ && lexemes_.push({kind, depth_ != 0, by_clusters_, value, source, name});
  }

  const Bytes pattern_;
  Vector<Lexeme>& lexemes_;
  Vector<u8> copy_;
  const u8* heard_;  // the lexemes cover the pattern up to here
  Bytes latest_;     // the latest token of this reading, whether it was new or not
  u32 depth_ = 0;    // of brackets
  bool by_clusters_ = false;
  bool fine_ = true;
};

}  // namespace

Error transcribe(std::string_view pattern, const Options& options, Vector<Lexeme>& lexemes) {
  if (pattern.size() > with_defaults(options.limits).pattern_size) return syntax::kPatternTooLong;
  return Transcriber(to_bytes(pattern), lexemes).run(options) ? Error{} : kOutOfMemory;
}

}  // namespace unirex::detail
