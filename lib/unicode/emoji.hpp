// The properties of strings: RGI_Emoji and its six parts, each one bit of a mask.
#pragma once

#include "base/types.hpp"

namespace unirex::detail::unicode {

inline constexpr u32 kAllEmoji = 0x3F;

// The bit of the part that holds exactly this text, or 0.
u32 emoji_part(Bytes text);

// Calls `visit` with the UTF-8 of each member of `parts`, until it returns false.
bool for_each_emoji(u32 parts, bool (*visit)(void* context, Bytes member), void* context);

}  // namespace unirex::detail::unicode
