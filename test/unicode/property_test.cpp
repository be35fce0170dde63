// The ways of writing a property or a name, and what each one means.
#include <cstring>

#include "support/catch.hpp"
#include "unicode/ascii_property.hpp"
#include "unicode/emoji.hpp"
#include "unicode/names.hpp"
#include "unicode/record.hpp"
#include "unicode/text.hpp"

using namespace unicode_test;
using unirex::ErrorCode;

TEST_CASE("each form of a property takes one scalar and leaves another") {
  struct Row {
    const char* expression;
    char32_t in, out;
  };
  const Row rows[] = {
      {"L", 0x4E2D, '1'},
      {" is_Upper-case letter ", 'A', 'a'},
      {"L&", 0x1C5, 0x2B0},
      {"g c : l u", 'A', 'a'},
      {"^Lu", 'a', 'A'},
      {"gc!=Lu", 'a', 'A'},
      {"^gc\u2260Lu", 'A', 'a'},
      {"Upper=F", 'a', 0x24B6},
      {"wspace\u2260no", 0x85, 'a'},
      {"Assigned", 0xE000, 0x378},
      {"ASCII", 0x7F, 0x80},
      {"Decimal", 0x660, 0xB2},
      {"blank", 0x3000, '\n'},
      {"graph", 0xAD, 0xA0},
      {"print", 0xA0, '\t'},
      {"punct", '_', '$'},
      {"word", 0x200D, '-'},
      {"Hiragana", 0x30FC, 0x30A2},
      {"sc=Hira", 0x3042, 0x30FC},
      {"sc=Common", 0x30FC, 'a'},
      {"scx=Common", '1', 0x30FC},
      {"InGreek", 0x378, 0x1F00},
      {"Inherited", 0x200D, 'a'},
      {"lb=IS", ',', 'a'},
      {"Age=2.1", 'a', 0x1F600},
      {"age=V6_1", 0x1F600, 0x378},
      {"age=NA", 0x378, 'a'},
      {"ccc=230", 0x301, 0x323},
      {"ccc=Below", 0x323, 0x301},
      {"dt=Canonical", 0xAC00, 0xA0},
      {"InCB=Linker", 0x94D, 0xBCD},
      {"InCB=Consonant", 0x915, 0xB95},
      {"InCB=Extend", 0x200D, 0x200C},
      {"NFC_QC=M", 0x301, 'a'},
      {"nv=0.5", 0xBD, '5'},
      {"nv=+2/4", 0xBD, 0xF33},
      {"nv=-.5", 0xF33, 0xBD},
      {"nv=01.00", '1', '2'},
      {"nv=0.66666667", 0x2154, 0x2153},
      {"nv=0.333333333333333333333333", 0x2153, 0x2154},
      {"nv=1000000000000", 0x16B61, '1'},
      {"nv=NaN", 'a', '1'},
      {"name=digit one", '1', '2'},
      {"Name_Alias=byte order mark", 0xFEFF, 'a'},
      {"Name_Alias=LINE FEED", '\n', '\r'},
      {"Alphanumeric", 0x660, '_'},
      {"slc=a", 'A', 'b'},
      {"Simple_Lowercase_Mapping = a ", 'a', 'b'},
      {"suc=1", '1', '2'},
      {"scf=k", 0x212A, 'l'},
      {"stc=\u01C5", 0x1C6, 'D'},
      {"uc=SS", 0xDF, 0x1E9E},
      {"tc=S\\x73", 0xDF, 's'},
      {"lc=\\u{69 307}", 0x130, 'I'},
      {"cf=\\u0073\\U00000073", 0x1E9E, 'S'},
      {"NFKC_CF=", 0xAD, 'a'},
      {"bmg=)", '(', ')'},
      {"bmg!=<", '<', '>'},
      {"bpb=\\x{7D}", '{', '}'},
      {"bpt=Open", '[', '<'},
      {"bpt=n", '<', ']'},
  };
  for (const Row& row : rows) {
    INFO(row.expression);
    const auto property = find_property(row.expression, true);
    REQUIRE(property);
    CHECK(contains(edges_of(row.expression), row.in) != property->negated);
    CHECK(contains(edges_of(row.expression), row.out) == property->negated);
  }
}

TEST_CASE("a value that no scalar has gives an empty set") {
  for (const char* expression : {"nv=123456", "nv=0.33", "nv=0.50000001", "sc=Hrkt", "slc=A",
                                 "bmg==", "bmg=", "uc=abcdefghijklmnopqrstuvwxyz",
                                 "nv=0.50000000000000000001", "nv=99999999999999999999999"}) {
    INFO(expression);
    CHECK(find_property(expression, true));
    CHECK(edges_of(expression).empty());
  }
}

TEST_CASE("what is not a property is refused") {
  const std::string too_long(300, 'l');
  for (const char* expression : {"",
                                 "^",
                                 "^^L",
                                 "Is",
                                 "In",
                                 "Script",
                                 "Arrows",
                                 "gc=",
                                 "=L",
                                 "gc=L=L",
                                 "gc=Latin",
                                 "L=yes",
                                 "Upper=maybe",
                                 "Age=99.0",
                                 "slc",
                                 "slc=\\q",
                                 "slc=\\x6",
                                 "slc=\\x{61",
                                 "slc=\\x{}",
                                 "slc=\\uD800",
                                 "slc=\xFF",
                                 "Name_Alias=DIGIT ONE",
                                 "kEH_NoMirror",
                                 "nv=",
                                 "nv=1/0",
                                 "nv=1/",
                                 "nv=x",
                                 "nv=1.2.3",
                                 "\xFF",
                                 "\x01",
                                 too_long.c_str()}) {
    INFO(expression);
    CHECK(find_property(expression, true).error().code == ErrorCode::unknown_property);
  }
}

TEST_CASE("a property says how flags and clusters treat it") {
  const auto find = [](const char* expression) { return *find_property(expression, true); };
  CHECK(find("digit").posix == PosixName::digit);
  CHECK(find("IsSpace").posix == PosixName::space);
  CHECK(find("WORD").posix == PosixName::word);
  CHECK(find("word").traits == kWordTraits);
  CHECK(find("Lower").posix == PosixName::other);
  for (const char* other :
       {"Nd", "gc=digit", "White_Space", "Alphabetic", "Alphanumeric", "Lowercase"}) {
    CHECK(find(other).posix == PosixName::none);
  }
  for (const char* single : {"digit", "Nd", "xdigit", "Hex", "AHex", "ASCII", "nt=De", "nv=1"}) {
    CHECK(find(single).single_only);
  }
  CHECK_FALSE(find("N").single_only);
  CHECK(find("ASCII").ascii_only);
  CHECK_FALSE(find("Any").ascii_only);
  CHECK(*find_property("Greek", false) == find("sc=Grek"));
  CHECK(find("Greek") == find("scx=Grek"));
  CHECK((edges_of("Any") == std::u32string{0, 0xD7FF, 0xE000, 0x10FFFF}));
  CHECK((edges_of("alnum", true) == U"09AZaz"));
  CHECK((edges_of("upper", true) == U"AZ"));
  ByteSet digits;
  digits.add_range('0', '9');
  CHECK(ascii_with_traits(trait(Category::Nd)) == digits);
}

TEST_CASE("names match loosely") {
  const std::pair<const char*, std::u32string> rows[] = {
      {"latin_small letter a", U"a"},
      {"Katakana-Letter-Mu", U"\u30E0"},
      {"HYPHEN MINUS", U"-"},
      {"TIBETAN LETTER -A", U"\u0F60"},
      {"TIBETAN LETTER A", U"\u0F68"},
      {"hangul jungseong o-e", U"\u1180"},
      {"HANGUL JUNGSEONG OE", U"\u116C"},
      {"HANGUL-JUNGSEONG-OE", U"\u116C"},
      {"hangul syllable han", U"\uD55C"},
      {"cjk unified ideograph 4e2d", U"\u4E2D"},
      {"NBSP", U"\u00A0"},
      {"KEYCAP DIGIT ONE", U"1\uFE0F\u20E3"},
  };
  for (const auto& [name, scalars] : rows) {
    INFO(name);
    const auto named = find_name(name);
    CHECK((std::u32string(named->scalars, named->count) == scalars));
  }
  const std::string too_long(300, 'A');
  for (const char* name :
       {"", "-", "DIGIT ONE!", "HANGUL SYLLABLE ", "HANGUL SYLLABLE GAX", "HANGUL JUNGSEONG O-",
        "CJK UNIFIED IDEOGRAPH-0041", "CJK UNIFIED IDEOGRAPH-04E2D", "\xFF", too_long.c_str()}) {
    INFO(name);
    CHECK(find_name(name).error().code == ErrorCode::unknown_name);
  }
  char name[kMaxNameLength];
  CHECK(std::string(name, write_name('\n', name)) == "LINE FEED");
  CHECK(std::string(name, write_name(0x1A2, name)) == "LATIN CAPITAL LETTER OI");
  CHECK(write_name(0xE000, name) == 0);
}

TEST_CASE("only a whole sequence is an emoji") {
  const auto part = [](const char* text) { return emoji_part(to_bytes(text)); };
  CHECK(part("1\uFE0F\u20E3") == find_property("Emoji_Keycap_Sequence", true)->emoji_parts);
  for (const char* text : {"", "1", "1\uFE0F", "\U0001F1E6", "\U0001F600a", "\xF0\x9F"}) {
    CHECK(part(text) == 0);
  }
  CHECK(find_property("RGI_Emoji", true)->emoji_parts == kAllEmoji);
  CHECK_FALSE(for_each_emoji(
      kAllEmoji, [](void*, Bytes) { return false; }, nullptr));
}

TEST_CASE("the sets of a build with no tables are those of the tables, cut down to ASCII") {
  using namespace unirex::detail;
  const unirex::Allocator heap;
  for (const char* name : {"digit", "space", "word", "alnum", "alpha", "blank", "cntrl", "graph",
                           "lower", "print", "punct", "upper", "^X_Digit", "ASCII", "Any"}) {
    INFO(name);
    const auto small = unicode::find_ascii_property(name);
    const auto full = unicode::find_property(name, true);
    REQUIRE((small && full));
    CHECK((small->negated == full->negated && small->posix == full->posix &&
           small->ascii_only == full->ascii_only));
    for (const bool ascii : {true, false}) {
      Vector<ScalarRange> got(heap);
      Vector<ScalarRange> expected(heap);
      const bool refused = static_cast<bool>(unicode::append_ascii_ranges(*small, ascii, got));
      REQUIRE(refused == (!ascii && small->posix != unicode::PosixName::none));
      if (refused) continue;
      REQUIRE_FALSE(unicode::append_ranges(*full, ascii, expected));
      REQUIRE(got.size() == expected.size());
      CHECK(std::memcmp(got.begin(), expected.begin(), got.bytes_used()) == 0);
    }
  }
  for (const char* name : {"", "alph", "alphabetic", "Lu", "digit\x01", "upper=no"}) {
    CHECK(unicode::find_ascii_property(name).error().code == ErrorCode::left_out);
  }
}
