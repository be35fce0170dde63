// The ways in which the library can be made to search. All must give the same answers.
#pragma once

#include <string>
#include <vector>

#include "match/tuning.hpp"
#include "unirex/matcher.hpp"

namespace support {

struct Engine {
  std::string name;
  unirex::detail::Tuning tuning = {};
  size_t cache_size = 0;
};

// The first is what a user gets.
const std::vector<Engine>& engines();
const Engine& engine(std::string_view name);

void tune(unirex::Matcher& matcher, const Engine& engine);

}  // namespace support
