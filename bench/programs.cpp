// The patterns of real programs on those programs' texts: the time and memory of compiling them
// all and making the passes, beside PCRE2's JIT. PCRE2's interpreter gives the right answers.
#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <deque>
#include <sstream>

#include "arguments.hpp"
#include "engines/pcre2.hpp"
#include "measure.hpp"
#include "owned.hpp"
#include "program_file.hpp"

namespace bench {
namespace {

using Model = ProgramFile::Model;
using Answer = std::vector<size_t>;  // the offsets of all groups; empty for no match

// Each of the two classes below is one pattern with what searching it needs. With `memory`, all
// that it allocates is counted there.
class Ours {
 public:
  Ours(const ProgramPattern& pattern, MemoryCount* memory, unirex_syntax syntax) {
    unirex_options options = pattern.options(syntax);
    if (memory != nullptr) options.allocator = memory->allocator();
    unirex_error error{};
    regex_.reset(unirex_compile(pattern.source.data(), pattern.source.size(), &options, &error));
    if (!regex_) throw std::runtime_error(error.message);
    matcher_.reset(unirex_matcher_new(regex_.get(), nullptr));
    if (!matcher_) checked(UNIREX_OUT_OF_MEMORY);
    group_count_ = unirex_group_count(regex_.get());
    if (groups_.size() < group_count_) groups_.resize(group_count_);
  }

  bool find(const std::string& text, bool groups) {
    unirex_matcher_reset(matcher_.get(), text.data(), text.size());
    return checked(unirex_next(matcher_.get(), groups_.data(), groups ? group_count_ : 0)) != 0;
  }

  Answer answer(const std::string& text) {
    Answer offsets;
    if (!find(text, true)) return offsets;
    for (size_t i = 0; i < group_count_; ++i) {
      offsets.push_back(groups_[i].begin);
      offsets.push_back(groups_[i].begin == SIZE_MAX ? SIZE_MAX : groups_[i].end);
    }
    return offsets;
  }

 private:
  static inline std::vector<unirex_span> groups_;
  Owned<unirex_regex, unirex_free> regex_;
  Owned<unirex_matcher, unirex_matcher_free> matcher_;
  size_t group_count_ = 0;
};

// PCRE2 does not say the size of what it frees, so each block keeps its own.
pcre2_general_context* counting_context(MemoryCount* memory) {
  constexpr size_t kHeader = alignof(std::max_align_t);
  const auto allocate = [](size_t size, void* count) -> void* {
    auto* block = static_cast<char*>(std::malloc(kHeader + size));
    if (block == nullptr) return nullptr;
    std::memcpy(block, &size, sizeof size);
    static_cast<MemoryCount*>(count)->held += size;
    return block + kHeader;
  };
  const auto release = [](void* payload, void* count) {
    if (payload == nullptr) return;
    char* block = static_cast<char*>(payload) - kHeader;
    size_t size = 0;
    std::memcpy(&size, block, sizeof size);
    static_cast<MemoryCount*>(count)->held -= size;
    std::free(block);
  };
  return pcre2_general_context_create(allocate, release, memory);
}

class Theirs {
 public:
  Theirs(const ProgramPattern& pattern, MemoryCount* memory, bool jit) : jit_(jit) {
    uint32_t options = PCRE2_UTF;
    if (pattern.has('i')) options |= PCRE2_CASELESS;
    if (pattern.has('m')) options |= PCRE2_MULTILINE;
    if (pattern.has('n')) options |= PCRE2_NO_AUTO_CAPTURE;
    if (pattern.has('U')) options |= PCRE2_UNGREEDY;
    if (pattern.has('u')) options |= PCRE2_UCP;
    Owned<pcre2_compile_context, pcre2_compile_context_free> context;
    if (memory != nullptr) {
      const Owned<pcre2_general_context, pcre2_general_context_free> general(
          counting_context(memory));
      context.reset(pcre2_compile_context_create(general.get()));
    }
    int error = 0;
    size_t offset = 0;
    code_.reset(pcre2_compile(bytes(pattern.source), pattern.source.size(), options, &error,
                              &offset, context.get()));
    if (!code_) pcre2_refuse(error);
    jit_ = jit && pcre2_jit_compile(code_.get(), PCRE2_JIT_COMPLETE) == 0;
    data_.reset(pcre2_match_data_create_from_pattern(code_.get(), nullptr));
    size_t machine_code = 0;
    if (memory != nullptr &&
        pcre2_pattern_info(code_.get(), PCRE2_INFO_JITSIZE, &machine_code) == 0) {
      memory->held += machine_code;
    }
  }

  bool find(const std::string& text, bool /*groups*/) {
    const int result = (jit_ ? pcre2_jit_match : pcre2_match)(
        code_.get(), bytes(text), text.size(), 0, PCRE2_NO_UTF_CHECK, data_.get(), context_);
    if (result < PCRE2_ERROR_NOMATCH) pcre2_refuse(result);
    return result >= 0;
  }

  Answer answer(const std::string& text) {
    if (!find(text, true)) return {};
    const size_t* offsets = pcre2_get_ovector_pointer(data_.get());
    return {offsets, offsets + 2 * size_t{pcre2_get_ovector_count(data_.get())}};
  }

 private:
  static PCRE2_SPTR bytes(const std::string& text) {
    return reinterpret_cast<PCRE2_SPTR>(text.data());
  }

  bool jit_;
  Owned<pcre2_code, pcre2_code_free> code_;
  Owned<pcre2_match_data, pcre2_match_data_free> data_;
  pcre2_match_context* context_ = pcre2_shared_context();
};

struct Cost {
  double compiling = 0;
  double seconds = 0;  // compiling included
  size_t bytes = 0;
};

// Does the work of a file once. Freeing is not timed.
template <class Engine, class Setting>
Cost run(const ProgramFile& file, Setting setting, MemoryCount* memory = nullptr) {
  std::deque<std::vector<Engine>> held;
  Cost cost;
  const double start = now();
  for (const Block& block : file.blocks) {
    const double block_start = now();
    std::vector<Engine>& engines = held.emplace_back();
    engines.reserve(block.patterns.size());
    for (const ProgramPattern& pattern : block.patterns)
      engines.emplace_back(pattern, memory, setting);
    cost.compiling += now() - block_start;
    for (int pass = 0; pass < file.passes; ++pass) {
      for (const std::string& text : block.texts) {
        for (Engine& engine : engines) {
          if (engine.find(text, file.model != Model::test) && file.model == Model::first) break;
        }
      }
    }
  }
  cost.seconds = now() - start;
  if (memory != nullptr) cost.bytes = memory->held;
  return cost;
}

struct Comparison {
  Cost ours, theirs;
};

Comparison compare(const ProgramFile& file, unirex_syntax syntax, bool alone, double seconds) {
  Comparison best;
  const auto keep = [](Cost& kept, const Cost& cost) {
    if (kept.seconds == 0 || cost.seconds < kept.seconds) kept = cost;
    return cost.seconds;
  };
  const Timed ours = [&] { return keep(best.ours, run<Ours>(file, syntax)); };
  const Timed theirs = [&] { return keep(best.theirs, run<Theirs>(file, true)); };
  best_times({ours, alone ? nullptr : theirs}, seconds);
  MemoryCount our_memory, their_memory;
  best.ours.bytes = run<Ours>(file, syntax, &our_memory).bytes;
  if (!alone) best.theirs.bytes = run<Theirs>(file, true, &their_memory).bytes;
  return best;
}

struct Tally {
  size_t kept = 0, refused = 0, different = 0;
};

// Leaves out, for both engines, the patterns on which they would not do the same work.
Tally keep_agreeing(ProgramFile& file, unirex_syntax syntax, const Arguments& arguments) {
  Tally tally;
  const auto drop = [&](size_t& count, const ProgramPattern& pattern, const std::string& why) {
    ++count;
    if (arguments.differences)
      std::printf("  %s: %s\n", why.c_str(), excerpt(pattern.source, 300).c_str());
    return true;
  };
  for (Block& block : file.blocks) {
    std::erase_if(block.patterns, [&](const ProgramPattern& pattern) {
      std::vector<Answer> expected;
      try {
        Theirs theirs(pattern, nullptr, false);
        if (!arguments.alone) {
          for (const std::string& text : block.texts) expected.push_back(theirs.answer(text));
        }
      } catch (const std::runtime_error&) {
        return true;
      }
      try {
        Ours ours(pattern, nullptr, syntax);
        for (size_t i = 0; i < expected.size(); ++i) {
          if (ours.answer(block.texts[i]) == expected[i]) continue;
          return drop(tally.different, pattern,
                      "differs on \"" + excerpt(block.texts[i], 80) + "\"");
        }
      } catch (const std::runtime_error& error) {
        return drop(tally.refused, pattern, error.what());
      }
      ++tally.kept;
      return false;
    });
  }
  return tally;
}

// Times each pattern alone, on the texts that reach it.
void list_costliest(const ProgramFile& file, unirex_syntax syntax, const Arguments& arguments) {
  std::vector<std::pair<Comparison, const ProgramPattern*>> rows;
  for (const Block& block : file.blocks) {
    ProgramFile single{file.model, file.passes, {{{}, block.texts}}};
    for (const ProgramPattern& pattern : block.patterns) {
      single.blocks[0].patterns = {pattern};
      rows.emplace_back(compare(single, syntax, arguments.alone, 0), &pattern);
      if (file.model != Model::first) continue;
      Ours ours(pattern, nullptr, syntax);
      std::erase_if(single.blocks[0].texts,
                    [&](const auto& text) { return ours.find(text, false); });
    }
  }
  std::sort(rows.begin(), rows.end(), [](const auto& a, const auto& b) {
    return a.first.ours.seconds > b.first.ours.seconds;
  });
  rows.resize(std::min(rows.size(), arguments.costliest));
  std::printf("  %9s %9s %9s %9s %7s %7s\n", "unirex us", "compiling", "JIT us", "compiling", "KB",
              "JIT KB");
  for (const auto& [costs, pattern] : rows) {
    std::printf("  %9.0f %9.0f %9.0f %9.0f %7zu %7zu  %s %s\n", costs.ours.seconds * 1e6,
                costs.ours.compiling * 1e6, costs.theirs.seconds * 1e6,
                costs.theirs.compiling * 1e6, costs.ours.bytes / 1000, costs.theirs.bytes / 1000,
                pattern->flags.c_str(), excerpt(pattern->source, 160).c_str());
  }
}

}  // namespace

bool run_programs(const Arguments& arguments) {
  if (arguments.paths.empty()) throw std::runtime_error("programs needs a file; try --help");
  std::vector<std::string> syntaxes = {"standard", "pcre"};
  if (!arguments.syntax.empty()) {
    if (std::count(syntaxes.begin(), syntaxes.end(), arguments.syntax) == 0) {
      throw std::runtime_error("unknown syntax " + arguments.syntax);
    }
    syntaxes = {arguments.syntax};
  }
  std::ostringstream table;
  table << "program\tsyntax\tpatterns\trefused\tdifferent\tunirex-ms\tjit-ms\tunirex-mb\tjit-mb\n";
  std::printf("%-12s %-8s %6s %6s %9s %9s %9s %9s %7s %7s %8s %7s %6s\n", "", "", "time", "memory",
              "unirex ms", "compiling", "JIT ms", "compiling", "MB", "JIT MB", "patterns",
              "refused", "differ");
  for (const std::filesystem::path& path : arguments.paths) {
    const std::string name = path.stem().string();
    if (!arguments.selects(name)) continue;
    for (const std::string& syntax_name : syntaxes) {
      const unirex_syntax syntax =
          syntax_name == "pcre" ? UNIREX_SYNTAX_PCRE : UNIREX_SYNTAX_STANDARD;
      ProgramFile file = read_program_file(path);
      const Tally tally = keep_agreeing(file, syntax, arguments);
      const auto [ours, theirs] =
          compare(file, syntax, arguments.alone, arguments.seconds.value_or(1));
      const double our_mb = static_cast<double>(ours.bytes) / 1e6;
      const double their_mb = static_cast<double>(theirs.bytes) / 1e6;
      std::printf("%-12s %-8s %6.2f %6.2f %9.1f %9.1f %9.1f %9.1f %7.2f %7.2f %8zu %7zu %6zu\n",
                  name.c_str(), syntax_name.c_str(),
                  arguments.alone ? 0 : ours.seconds / theirs.seconds,
                  arguments.alone ? 0 : our_mb / their_mb, ours.seconds * 1e3, ours.compiling * 1e3,
                  theirs.seconds * 1e3, theirs.compiling * 1e3, our_mb, their_mb, tally.kept,
                  tally.refused, tally.different);
      table << name << '\t' << syntax_name << '\t' << tally.kept << '\t' << tally.refused << '\t'
            << tally.different << '\t' << ours.seconds * 1e3 << '\t' << theirs.seconds * 1e3 << '\t'
            << our_mb << '\t' << their_mb << '\n';
      if (arguments.costliest != 0) list_costliest(file, syntax, arguments);
    }
  }
  arguments.write(table.str());
  return true;
}

}  // namespace bench
