// A replacement template. It is read afresh for each match, which needs no memory.
#pragma once

#include "api/access.hpp"
#include "unirex/sink.hpp"

namespace unirex::detail {

// Refuses a reference to no group, and says whether there is one to any group but 0.
Result<bool> check_template(std::string_view form, const Program& program);

// `match` need only be up to date if check_template said so.
void expand_template(std::string_view form, const Program& program, std::string_view matched,
                     const Match& match, Sink& sink);

}  // namespace unirex::detail
