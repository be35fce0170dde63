// Random patterns without backreferences, on texts of the same few letters. With so few, a pattern
// keeps nearly matching, which is what makes a search hard.
#include <array>
#include <random>

#include "cliffs/case.hpp"
#include "program_file.hpp"

namespace bench {
namespace {

using Letters = std::array<const char*, 4>;

// The texts leave out the last letter, or nearly.
constexpr Letters kAlphabets[] = {{"a", "b", " ", "z"},
                                  {"a", "b", "c", "z"},
                                  {"e", "t", " ", "Q"},
                                  {"x", "1", "\n", "-"},
                                  {"\u043E", "\u0435", " ", "\u042A"},
                                  {"\u7684", "\u6211", "a", "\u9F98"},
                                  {"e\u0301", "\u00E9", "e", "\U0001F44D"}};

std::string repeated(const std::string& piece) {
  return excerpt(piece, 40).insert(0, 1, '"') + "\" repeated";
}

class CaseMaker {
 public:
  CaseMaker(const Samples& samples, uint32_t seed)
      : samples_(samples), random_(seed), letters_(kAlphabets[below(std::size(kAlphabets))]) {}

  std::string pattern() {
    std::string pattern = pick({"", "", "(?u)", "(?u)", "(?b)", "(?udP-w)"});
    pattern += pick({"", "", "", "(?s)", "(?m)", "(?i)"});
    return pattern + choice(3);
  }

  TextMaker text(std::string& about) {
    const std::string unit = word(3, 3);
    const std::string other = word(2, 3);
    about = repeated(unit);
    switch (below(10)) {
      case 0:
        about = repeated(other) + ", then " + about;
        return
            [=](size_t size) { return repeating(other)(size / 5) + repeating(unit)(size / 5 * 4); };
      case 1:
        about += ", then the rare letter";
        return [unit, rare = letters_[3]](size_t size) { return repeating(unit)(size) + rare; };
      case 2:
        about = "the rare letter after each 1,000 bytes of " + about;
        return repeating(repeating(unit)(1000) + letters_[3]);
      case 3:
      case 4: about = "random letters"; return random_letters(2 + below(2));
      case 5:
      case 6: return real_text(about);
      case 7: {
        const std::string odd =
            pick({"\u0301", "\xD0", "\U0001F1E6", "\r\n", "\u200D\U0001F469", "\u1100", "'"});
        about = "a letter, then " + std::to_string(odd.size()) + " odd bytes repeated";
        return [=](size_t size) { return unit + repeating(odd)(size); };
      }
      default: return repeating(unit);
    }
  }

 private:
  size_t below(size_t bound) { return random_() % bound; }
  std::string pick(std::initializer_list<const char*> list) {
    return list.begin()[below(list.size())];
  }

  std::string word(size_t longest, size_t letters) {
    std::string word;
    for (size_t count = 1 + below(longest); count > 0; --count) word += letters_[below(letters)];
    return word;
  }

  TextMaker random_letters(size_t count) {
    return [letters = letters_, count, seed = random_()](size_t size) {
      std::minstd_rand random(seed);
      std::string text;
      while (text.size() < size) text += letters[(random() >> 8U) % count];
      return text;
    };
  }

  TextMaker real_text(std::string& about) {
    const std::array texts = {&samples_.english, &samples_.russian, &samples_.chinese,
                              &samples_.code};
    const size_t which = below(texts.size());
    const bool one_line = below(2) == 0;
    about = std::string(std::array{"English", "Russian", "Chinese", "code"}[which]) +
            (one_line ? " in one line" : "");
    return repeating(one_line ? in_one_line(*texts[which]) : *texts[which]);
  }

  std::string choice(int depth) {
    std::string pattern = sequence(depth);
    while (below(3) == 0) pattern.append("|").append(sequence(depth));
    return pattern;
  }

  std::string sequence(int depth) {
    std::string pattern;
    for (size_t count = 1 + below(3); count > 0; --count) pattern += item(depth);
    return pattern;
  }

  std::string item(int depth) {
    const size_t kind = below(depth > 0 ? 12 : 7);
    if (kind == 0) return pick({"^", "$", "\\b", "\\B", "(?!\\S)", "(?<!\\w)"});
    if (kind == 1) return word(4, 4);
    if (kind == 7 || kind == 8) {
      const std::string opening = pick({"(?=", "(?=.*", "(?!", "(?<=", "(?<!"});
      return opening + choice(depth - 1) + ")";
    }
    std::string body = kind < 7 ? atom() : pick({"(", "(", "(?:", "(?>"});
    if (kind >= 7) body += (below(8) == 0 ? many_words() : choice(depth - 1)) + ")";
    if (below(4) == 0) return body;
    body += pick({"*", "*", "*", "+", "+", "?", "{2}", "{3,}", "{0,5}", kind < 7 ? "{20}" : "{4,9}",
                  kind < 7 ? "{1,60}" : "{12,}"});
    return body + pick({"", "", "", "", "?", "+"});
  }

  std::string atom() {
    if (below(3) == 0) return word(1, 4);
    return pick(
        {".", ".", "\\w", "\\w", "\\s", "\\S", "[^z]", "[a-c]", "\\p{L}", "[\\s\\S]", "\\X"});
  }

  std::string many_words() {
    std::string words = word(8, 4);
    for (size_t count = 10 + below(200); count > 0; --count) words.append("|").append(word(8, 4));
    return words;
  }

  const Samples& samples_;
  std::mt19937 random_;
  Letters letters_;
};

}  // namespace

CliffCase generated_case(const Samples& samples, uint32_t seed, size_t size) {
  CaseMaker maker(samples, seed);
  CliffCase made{"seed " + std::to_string(seed), {maker.pattern(), {}}, size};
  made.search.text = maker.text(made.about);
  std::string earlier;
  made.earlier = maker.text(earlier);
  made.about += "; reused after " + earlier;
  return made;
}

}  // namespace bench
