// A Hangul syllable is a leading consonant, a vowel and perhaps a tail, numbered in that order.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::unicode::hangul {

inline constexpr char32_t kFirstSyllable = 0xAC00;
inline constexpr char32_t kFirstLead = 0x1100;
inline constexpr char32_t kFirstVowel = 0x1161;
inline constexpr char32_t kNoTail = 0x11A7;  // one before the first
inline constexpr u32 kLeads = 19;
inline constexpr u32 kVowels = 21;
inline constexpr u32 kTails = 28;  // with none as the first

constexpr bool is_syllable(char32_t scalar) {
  return scalar - kFirstSyllable < kLeads * kVowels * kTails;
}

constexpr u32 lead_of(char32_t syllable) { return (syllable - kFirstSyllable) / kTails / kVowels; }
constexpr u32 vowel_of(char32_t syllable) { return (syllable - kFirstSyllable) / kTails % kVowels; }
constexpr u32 tail_of(char32_t syllable) { return (syllable - kFirstSyllable) % kTails; }

constexpr char32_t syllable(u32 lead, u32 vowel, u32 tail) {
  return kFirstSyllable + (lead * kVowels + vowel) * kTails + tail;
}

}  // namespace unirex::detail::unicode::hangul
