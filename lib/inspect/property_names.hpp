// A tree holds a property as its ranges. This finds its name again, among those that the pattern
// mentions, and only where the ranges are the same, so that a name is never wrong.
#pragma once

#include "syntax/tree.hpp"

namespace unirex::detail {

struct PropertyName {
  Bytes expression;  // as between the braces of \p{...}; empty if there is none
  bool negated;      // it stands for the complement of the ranges, as `sc!=Greek` does
};

// Parses the pattern into an empty tree, and gives `names` one entry for each of Tree::sets.
Error parse_with_names(std::string_view pattern, const Options& options, syntax::Tree& tree,
                       Vector<PropertyName>& names);

}  // namespace unirex::detail
