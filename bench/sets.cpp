// Sets of patterns: the first block of a programs file beside Hyperscan and RE2::Set, and lists of
// words that grow to 100,000.
#include <re2/set.h>
#ifdef BENCH_HYPERSCAN
#include <hs.h>
#endif

#include <algorithm>
#include <cstdio>
#include <random>
#include <set>
#include <sstream>

#include "arguments.hpp"
#include "measure.hpp"
#include "owned.hpp"
#include "program_file.hpp"
#include "unirex/c/regex_set.h"
#include "workload.hpp"

namespace bench {
namespace {

using Strings = std::vector<std::string>;
using Indices = std::vector<size_t>;

// Each engine is made from patterns. Its Matcher stores which of them match a text, in any order.
class OurSet {
 public:
  OurSet(const Strings& patterns, const unirex_options& options) {
    std::vector<unirex_text> texts;
    texts.reserve(patterns.size());
    for (const std::string& pattern : patterns) texts.push_back({pattern.data(), pattern.size()});
    unirex_regex_set_fault fault{};
    set_.reset(unirex_regex_set_compile(texts.data(), texts.size(), &options, &fault));
    if (!set_) throw std::runtime_error(fault.error.message);
  }

  class Matcher {
   public:
    explicit Matcher(const OurSet& set)
        : matcher_(unirex_regex_set_matcher_new(set.set_.get(), nullptr)),
          found_(unirex_regex_set_size(set.set_.get())) {
      if (!matcher_) checked(UNIREX_OUT_OF_MEMORY);
    }
    void which(const std::string& text, Indices& indices) {
      size_t count = 0;
      checked(unirex_regex_set_which(matcher_.get(), text.data(), text.size(), found_.data(),
                                     found_.size(), &count));
      indices.assign(found_.data(), found_.data() + count);
    }
    size_t count_all(const std::string& text) {
      unirex_regex_set_matcher_reset(matcher_.get(), text.data(), text.size());
      size_t count = 0;
      for (unirex_span span;
           checked(unirex_regex_set_next(matcher_.get(), nullptr, &span, 1)) != 0;)
        ++count;
      return count;
    }

   private:
    Owned<unirex_regex_set_matcher, unirex_regex_set_matcher_free> matcher_;
    Indices found_;
  };

 private:
  Owned<unirex_regex_set, unirex_regex_set_free> set_;
};

class Re2Set {
 public:
  explicit Re2Set(const Strings& patterns) : set_(options(), RE2::UNANCHORED) {
    for (const std::string& pattern : patterns) {
      if (set_.Add(pattern, nullptr) < 0) throw std::runtime_error("refuses a pattern");
    }
    if (!set_.Compile()) throw std::runtime_error("refuses the set");
  }

  struct Matcher {
    void which(const std::string& text, Indices& indices) {
      owner.set_.Match(text, &found);
      indices.assign(found.begin(), found.end());
    }
    const Re2Set& owner;
    std::vector<int> found = {};
  };

 private:
  static RE2::Options options() {
    RE2::Options options(RE2::Latin1);
    options.set_log_errors(false);
    options.set_max_mem(256 << 20);
    return options;
  }

  RE2::Set set_;
};

#ifdef BENCH_HYPERSCAN
class HyperscanSet {
 public:
  explicit HyperscanSet(const Strings& patterns) {
    std::vector<const char*> sources;
    std::vector<unsigned> ids;
    for (const std::string& pattern : patterns) {
      ids.push_back(static_cast<unsigned>(sources.size()));
      sources.push_back(pattern.c_str());
    }
    const std::vector<unsigned> flags(ids.size(), HS_FLAG_SINGLEMATCH | HS_FLAG_ALLOWEMPTY);
    hs_database_t* database = nullptr;
    hs_compile_error_t* error = nullptr;
    if (hs_compile_multi(sources.data(), flags.data(), ids.data(),
                         static_cast<unsigned>(ids.size()), HS_MODE_BLOCK, nullptr, &database,
                         &error) != HS_SUCCESS) {
      const Owned<hs_compile_error_t, hs_free_compile_error> owned(error);
      throw std::runtime_error(error->message);
    }
    database_.reset(database);
  }

  class Matcher {
   public:
    explicit Matcher(const HyperscanSet& set) : database_(set.database_.get()) {
      hs_scratch_t* scratch = nullptr;
      if (hs_alloc_scratch(database_, &scratch) != HS_SUCCESS)
        throw std::runtime_error("no scratch");
      scratch_.reset(scratch);
    }
    void which(const std::string& text, Indices& indices) {
      const auto note = [](unsigned id, unsigned long long, unsigned long long, unsigned,
                           void* found) {
        static_cast<Indices*>(found)->push_back(id);
        return 0;
      };
      indices.clear();
      hs_scan(database_, text.data(), static_cast<unsigned>(text.size()), 0, scratch_.get(), note,
              &indices);
    }

   private:
    const hs_database_t* database_;
    Owned<hs_scratch_t, hs_free_scratch> scratch_;
  };

 private:
  Owned<hs_database_t, hs_free_database> database_;
};
#endif

// One engine in the race over a block.
struct Entrant {
  std::string name;
  double compiling = 0;
  std::vector<Indices> answers = {};
  Timed first_pass = {};  // with a new matcher
  Timed warm_pass = {};
};

template <class Set, class... Settings>
Entrant enter(const char* name, const Strings& patterns, const Strings& texts,
              Settings... settings) {
  Entrant entrant{name};
  const double start = now();
  const auto set = std::make_shared<Set>(patterns, settings...);
  entrant.compiling = now() - start;
  const auto pass = [&texts](typename Set::Matcher& matcher, double since) {
    Indices indices;
    for (const std::string& text : texts) matcher.which(text, indices);
    return now() - since;
  };
  const auto kept = std::make_shared<typename Set::Matcher>(typename Set::Matcher{*set});
  for (const std::string& text : texts) {
    Indices& indices = entrant.answers.emplace_back();
    kept->which(text, indices);
    std::sort(indices.begin(), indices.end());
  }
  entrant.warm_pass = [=] { return pass(*kept, now()); };
  entrant.first_pass = [=] {
    const double since = now();
    typename Set::Matcher matcher{*set};
    return pass(matcher, since);
  };
  return entrant;
}

bool race_block(const std::filesystem::path& path, const Arguments& arguments,
                std::ostream& table) {
  const Block block = read_program_file(path).blocks.at(0);
  Strings patterns;
  for (const ProgramPattern& pattern : block.patterns)
    patterns.push_back((pattern.has('i') ? "(?i)" : "") + pattern.source);
  Strings texts = block.texts;
  std::erase_if(texts, [](const std::string& text) {
    return std::any_of(text.begin(), text.end(), [](char c) { return (c & 0x80) != 0; });
  });
  std::vector<Entrant> entrants = {
      enter<OurSet>("unirex", patterns, texts, ProgramPattern{}.options(UNIREX_SYNTAX_STANDARD))};
  const auto add_peer = [&](const char* name, auto enter_peer) {
    try {
      if (!arguments.alone) entrants.push_back(enter_peer(name, patterns, texts));
    } catch (const std::runtime_error& error) {
      std::printf("%s: %s\n", name, error.what());
    }
  };
#ifdef BENCH_HYPERSCAN
  add_peer("Hyperscan", enter<HyperscanSet>);
#endif
  add_peer("RE2::Set", enter<Re2Set>);

  std::vector<Timed> passes;
  for (const Entrant& entrant : entrants)
    passes.insert(passes.end(), {entrant.first_pass, entrant.warm_pass});
  const std::vector<double> times = best_times(passes, arguments.seconds.value_or(0.5));
  std::printf(
      "%s: which of %zu patterns match, for %zu texts; milliseconds\n%-10s %10s %11s %10s\n",
      path.stem().c_str(), patterns.size(), texts.size(), "", "compiling", "new matcher", "kept");
  bool right = true;
  for (size_t i = 0; i < entrants.size(); ++i) {
    const Entrant& entrant = entrants[i];
    const bool agrees = entrant.answers == entrants[0].answers;
    right = right && agrees;
    std::printf("%-10s %10.2f %11.3f %10.3f%s\n", entrant.name.c_str(), entrant.compiling * 1e3,
                times[2 * i] * 1e3, times[2 * i + 1] * 1e3,
                agrees ? "" : "  FAILED: other answers than unirex");
    table << path.stem().string() << '\t' << entrant.name << '\t' << entrant.compiling * 1e3 << '\t'
          << times[2 * i] * 1e3 << '\t' << times[2 * i + 1] * 1e3 << "\t-\t-\t-\n";
  }
  return right;
}

// The first hundred are words of the text, so that every list has matches. The rest are random
// letters, or else join the halves of two of the text's words, which makes them hard to rule out.
Strings words_for(const std::string& text, size_t count, bool random_letters) {
  std::set<std::string> distinct;
  std::string word;
  for (const char c : text) {
    if ((c & 0x80) != 0 || (c >= 'a' && c <= 'z')) {
      word += c;
    } else if (const std::string done = std::exchange(word, {});
               done.size() >= 6 && done.size() < 30) {
      distinct.insert(done);
    }
  }
  const Strings real(distinct.begin(), distinct.end());
  std::mt19937 random(1);
  const auto any = [&] { return real.at(random() % real.size()); };
  const auto middle = [](const std::string& whole) {
    size_t at = whole.size() / 2;
    while ((whole[at] & 0xC0) == 0x80) ++at;
    return at;
  };
  Strings words;
  distinct.clear();
  for (size_t tries = 0; words.size() < count && tries < 10 * count; ++tries) {
    word = any();
    if (const std::string tail = any(); words.size() >= 100)
      word = word.substr(0, middle(word)) + tail.substr(middle(tail));
    if (words.size() >= 100 && random_letters) {
      word.resize(6 + random() % 6);
      for (char& letter : word) letter = static_cast<char>('a' + random() % 26);
    }
    if (distinct.insert(word).second) words.push_back(word);
  }
  return words;
}

void race_words(const std::filesystem::path& path, const Arguments& arguments,
                std::ostream& table) {
  const std::string text = read_file(path);
  const Strings lines = split(text, '\n');
  std::printf(
      "%s: words at grapheme level, on %zu bytes; milliseconds with a new matcher\n%-22s %9s %13s "
      "%11s %8s %8s\n",
      path.stem().c_str(), text.size(), "", "compiling", "which by line", "all matches", "MB",
      "matches");
  for (const std::string kind : {"random", "random (?i)", "lookalike", "lookalike (?i)"}) {
    const Strings all = words_for(text, 100'000, kind.starts_with("random"));
    for (size_t count = 100; count / 10 < all.size(); count *= 10) {
      const Strings words(all.data(), all.data() + std::min(count, all.size()));
      const std::string name = std::to_string(words.size()).append(" ").append(kind);
      if (!arguments.selects(name)) continue;
      unirex_options options{};
      if (kind.ends_with("(?i)")) options.flags = UNIREX_IGNORE_CASE;
      const double start = now();
      const OurSet set(words, options);
      const double compiling = now() - start;
      size_t matches = 0;
      const auto timed = [&](auto search) {
        return [&set, search] {
          const double since = now();
          OurSet::Matcher matcher(set);
          search(matcher);
          return now() - since;
        };
      };
      const auto by_line = [&](OurSet::Matcher& matcher) {
        Indices indices;
        for (const std::string& line : lines) matcher.which(line, indices);
      };
      const auto all_matches = [&](OurSet::Matcher& matcher) { matches = matcher.count_all(text); };
      const std::vector<double> times =
          best_times({timed(by_line), timed(all_matches)}, arguments.seconds.value_or(0.1));

      MemoryCount memory;
      options.allocator = memory.allocator();
      const OurSet counted(words, options);
      OurSet::Matcher(counted).count_all(text);
      const double megabytes = static_cast<double>(memory.peak) / 1e6;
      std::printf("%-22s %9.1f %13.2f %11.2f %8.1f %8zu\n", name.c_str(), compiling * 1e3,
                  times[0] * 1e3, times[1] * 1e3, megabytes, matches);
      table << path.stem().string() << '\t' << name << '\t' << compiling * 1e3 << '\t'
            << times[0] * 1e3 << "\t-\t" << times[1] * 1e3 << '\t' << megabytes << '\t' << matches
            << '\n';
    }
  }
}

}  // namespace

bool run_sets(const Arguments& arguments) {
  if (arguments.paths.empty()) throw std::runtime_error("sets needs a file; try --help");
  std::ostringstream table;
  table << "input\tset\tcompiling-ms\twhich-ms\tkept-which-ms\tall-ms\tpeak-mb\tmatches\n";
  bool right = true;
  for (const std::filesystem::path& path : arguments.paths) {
    if (path.extension() == ".tsv") {
      right = race_block(path, arguments, table) && right;
    } else {
      race_words(path, arguments, table);
    }
  }
  arguments.write(table.str());
  return right;
}

}  // namespace bench
