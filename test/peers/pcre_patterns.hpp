// Random patterns and texts that mean the same to every PCRE2 from 10.42 on.
#pragma once

#include <string>

#include "support/dice.hpp"

namespace peers {

// Well-formed, with calls, conditionals, branch reset, \K, references and lookbehind.
std::string random_pcre_pattern(support::Dice& dice);
// Pieces of the notation in any order. Most are refused.
std::string random_pcre_tokens(support::Dice& dice);

std::string random_pattern_text(support::Dice& dice);
std::string random_tokens_text(support::Dice& dice);

}  // namespace peers
