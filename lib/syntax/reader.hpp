// A place in a well-formed pattern, and the small readers that the syntaxes share.
#pragma once

#include "base/errors.hpp"
#include "base/vector.hpp"

namespace unirex::detail::syntax {

constexpr bool is_digit(int c) { return c >= '0' && c <= '9'; }
constexpr bool is_letter(int c) { return (c | 0x20) >= 'a' && (c | 0x20) <= 'z'; }

inline constexpr char kNotScalar[] = "this is not a Unicode scalar value";
inline constexpr char kMalformedEscape[] = "this escape is malformed";

bool is_pattern_space(char32_t value);  // Pattern_White_Space
// The place of `c` among `letters`, or kNone.
u32 index_of(int c, const char* letters);

struct Reader {
  static constexpr int kEnd = -1;
  static constexpr u32 kHuge = 0x7FFFFFFF;

  explicit Reader(Bytes pattern) : begin(pattern.first), at(pattern.first), end(pattern.last) {}

  bool done() const { return at == end; }
  u32 offset() const { return static_cast<u32>(at - begin); }
  int peek(size_t ahead = 0) const {
    return ahead < static_cast<size_t>(end - at) ? at[ahead] : kEnd;
  }

  // These move on only if that is what comes next.
  bool take(char c) {
    if (at == end || *at != static_cast<u8>(c)) return false;
    ++at;
    return true;
  }
  bool take(const char* text) {
    const u8* next = at;
    for (; *text != 0; ++text, ++next) {
      if (next == end || *next != static_cast<u8>(*text)) return false;
    }
    at = next;
    return true;
  }

  char32_t take_scalar();  // needs !done()
  void skip_blanks();      // spaces and tabs
  // Gives the text before the next `close` and moves past that. Without one, moves to the end.
  bool take_until(char close, Bytes& text);
  // Reads `fewest` to `most` digits, or gives kNone. After the fewest, it stops before a digit that
  // would take the value past `limit`. Larger values than kHuge read as that.
  u32 take_number(u32 base, u32 fewest = 1, u32 most = kNone, u32 limit = kHuge);
  u32 take_padded_number(u32 base);  // with the blanks around it

  const u8* begin;
  const u8* at;
  const u8* end;
};

// What a backslash and the characters after it stand for.
struct Escape {
  enum Kind : u8 {
    other,   // no character: the reader has not moved
    scalar,  // `value`, which may be a surrogate
    byte,    // \xHH
    text,    // several scalars, now appended to `out`; `value` is the first
    bad,     // `error` says why, without a position
  };
  Kind kind = other;
  char32_t value = 0;
};

// Reads a literal escape of the standard syntax, from just after its backslash. \Q is not one, and
// \N{ always opens a name.
Escape read_escape(Reader& reader, Vector<u8>& out, Error& error);

// If `lead` and a \uHHHH that comes next are a surrogate pair, takes that and gives their scalar.
// Otherwise gives `lead`.
char32_t join_surrogates(Reader& reader, char32_t lead);

}  // namespace unirex::detail::syntax
