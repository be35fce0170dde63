// The properties that the random tests and the fuzzers check. Each returns a description of a
// failure, or nothing.
#pragma once

#include <string>
#include <vector>

#include "reference/pattern.hpp"
#include "support/agreement.hpp"
#include "support/dice.hpp"

namespace reference {

// A random pattern that is larger would cost the time of hundreds, so it goes unjudged.
inline constexpr unirex::Limits kTrialLimits{.program_size = 32 * 1024};

// What was really compared, so that a test can tell that it tested something.
struct Tally {
  size_t judged = 0;
  size_t matched = 0;   // of those judged
  size_t unjudged = 0;  // too large, too hard for the reference, or an exception to the invariant
};

// Every engine gives the reference's answer to each probe. A failure is reduced to a small case.
std::string check_agreement(Pattern pattern, std::vector<support::Probe> probes, Tally& tally);
std::string check_random_agreement(support::Dice& dice, size_t text_size, Tally& tally);
std::string check_alternation(support::Dice& dice, size_t text_size, Tally& tally);

// The same for a program of any size up to the default limit, each power of two equally often.
std::string check_large_program(support::Dice& dice, size_t text_size, Tally& tally);

// Canonically equivalent spellings of a text have the same matches at grapheme level.
std::string check_equivalence(support::Dice& dice, size_t text_size, Tally& tally);

// Without backreferences, the steps of one search grow no faster than a text that repeats itself.
std::string check_growth(support::Dice& dice, size_t text_size, Tally& tally);

// The same for all the matches, with a tiny cache and a number of groups that keeps changing.
std::string check_growth_of_iteration(support::Dice& dice, size_t text_size, Tally& tally);

// A tokenizer takes the longest match whose follow condition holds, then the earliest rule.
std::string check_tokens(support::Dice& dice, size_t text_size, Tally& tally);

}  // namespace reference
