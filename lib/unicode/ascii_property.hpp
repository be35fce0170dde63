// What stands in for property.hpp in a build with no tables: the POSIX names as far as ASCII goes,
// with ASCII and Any, in a few hundred bytes. All else is refused as left out.
#pragma once

#include "unicode/property.hpp"

namespace unirex::detail::unicode {

Result<Property> find_ascii_property(std::string_view expression);
Error append_ascii_ranges(const Property& property, bool ascii, Vector<ScalarRange>& out);

}  // namespace unirex::detail::unicode
