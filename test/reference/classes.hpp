// What it means for an element to equal another, or to belong to a class.
#pragma once

#include <string>
#include <vector>

#include "reference/pattern.hpp"

namespace reference {

// Two elements are equal when their keys are.
Scalars key(const Scalars& element, const Flags& flags, Folding folding);

// `node` is a named class or brackets. Strings in it are passed over.
bool class_has(const Node& node, const Scalars& element, const Flags& flags);

// The spellings that a node of Kind::named can have.
const std::vector<std::string>& class_names();

}  // namespace reference
