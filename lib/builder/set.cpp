// A UnicodeSet in a class. In a file of its own, so that it is linked only when used.
#include "unirex/set.hpp"
#include "builder/assembly.hpp"

namespace unirex::detail {

void assemble_set(Assembly& assembly, const Step& step) {
  const auto& set = *static_cast<const UnicodeSet*>(step.data);
  syntax::Composer& out = assembly.out;
  out.fail(set.error());
  Vector<ScalarRange> ranges(out.tree.nodes.allocator());
  for (const UnicodeSet::Interval range : set.ranges()) out.push(ranges, {range.first, range.last});
  out.classes.add_set(ranges.slice());
  for (const std::string_view string : set.strings()) {
    out.classes.add_string(out.store(to_bytes(string)));
  }
}

}  // namespace unirex::detail
