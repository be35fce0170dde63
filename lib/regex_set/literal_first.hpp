// A second form of a pattern, for asking only whether it matches.
//
// In `^.{0,200}\w{0,50}bot/\d` the counted repeats give a DFA too many states, and a backtracker
// tries every way to share the text between them before it reaches the literal. The form
// `bot/(?<=^.{0,200}\w{0,50}bot/)\d` matches the same texts, but starts at the literal, and going
// backwards from there the first way nearly always fits. On the patterns of ua-parser, three of
// which have this shape, it takes a pass of `which` from 11 ms to 5.
#pragma once

#include "regex_set/requirements.hpp"

namespace unirex::detail::regex_set {

// False if the pattern cannot have that form, or could not gain by it.
bool may_put_literal_first(const syntax::Tree& tree);

// Rewrites the tree that `finder` last read, or a twin of it. The result is false if no literal
// suits, and the tree is then spoilt.
Result<bool> put_literal_first(syntax::Tree& tree, const RequirementFinder& finder);

}  // namespace unirex::detail::regex_set
