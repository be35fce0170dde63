// The words for one node of a tree, or one step of a class's formula, without its children.
#pragma once

#include "inspect/property_names.hpp"
#include "syntax/builtin.hpp"
#include "syntax/tree.hpp"
#include "unirex/sink.hpp"

namespace unirex::detail {

constexpr bool is_operator(syntax::SetKind kind) { return kind >= syntax::SetKind::either; }

class Wording {
 public:
  Wording(const syntax::Tree& tree, Slice<PropertyName> names, Sink& sink)
      : tree_(tree), names_(names), sink_(sink) {}

  void say(const char* text);
  void say_node(const syntax::Node& node);
  void say_formula(const syntax::SetNode& set, Level level);

 private:
  void say_number(u32 value, u32 base = 10, u32 fewest_digits = 1);
  void say_text(Bytes text);
  void say_value(char32_t value, Level level);
  void say_comparison(const syntax::Node& node);
  void say_assertion(const syntax::Node& node);
  void say_groups(const syntax::Node& node);
  void say_condition(const syntax::Node& node);
  void say_repeat(const syntax::Node& node);
  void say_set(const syntax::Node& node);
  void say_ranges(const syntax::SetNode& set, Level level);
  void say_range_list(Slice<ScalarRange> ranges, Level level);
  void say_traits(u32 traits);
  bool say_separator(u32 index, u32 count);
  const PropertyName& name_of(const syntax::SetNode& set) const {
    return names_[static_cast<size_t>(&set - tree_.sets.begin())];
  }
  bool is_builtin(const syntax::SetNode& set, syntax::Builtin which) const;

  const syntax::Tree& tree_;
  Slice<PropertyName> names_;  // one for each of Tree::sets
  Sink& sink_;
};

}  // namespace unirex::detail
