// Fills a CompiledSet. The literals are gathered first, because the size of their table and the
// clause that best triggers a pattern depend on all the patterns.
#pragma once

#include "regex_set/compiled_set.hpp"
#include "regex_set/requirements.hpp"
#include "syntax/descriptor.hpp"

namespace unirex::detail::regex_set {

class SetBuilder {
 public:
  SetBuilder(CompiledSet& set, const syntax::Descriptor& descriptor, const Options& options);

  Error add(std::string_view source);
  Error finish();

 private:
  // One clause of one pattern, whose literals are a part of literals_.
  struct Need {
    u32 pattern;
    u32 first;
    u32 count;
  };

  Error keep_literals(const Requirements& requirements);
  bool add_literal_first(Pattern& pattern, std::string_view source);
  bool number_literals();
  bool choose_triggers();
  bool index_triggers();
  Slice<u32> numbers_of(const Need& need) const { return numbers_.slice(need.first, need.count); }

  CompiledSet& set_;
  const syntax::Descriptor& descriptor_;
  const Options& options_;
  RequirementFinder finder_;
  Vector<u8> bytes_;
  Vector<syntax::Piece> literals_;
  Vector<u32> numbers_;  // of literals_, in the table
  Vector<Need> needs_;   // in the order of the patterns
};

}  // namespace unirex::detail::regex_set
