// Which files a command reads: its operands, and with -r all below those that are directories.
#pragma once

#include <functional>
#include <string_view>
#include <vector>

#include "arguments.hpp"
#include "input.hpp"

namespace unirex::cli {

// Returns whether to go on. `was_listed` says that the file was found in a directory.
using InputUser = std::function<bool(Input& input, bool was_listed)>;

// With no paths it reads standard input, or with -r the current directory. A file that fails is
// reported, and the others are still read. Returns whether none failed.
bool for_each_input(const std::vector<std::string_view>& paths, const Arguments& arguments,
                    const InputOptions& options, const InputUser& use);

}  // namespace unirex::cli
