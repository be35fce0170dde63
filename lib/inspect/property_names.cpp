// Each distinct property is listed once, and compared with every test of the tree.
#include "inspect/property_names.hpp"

#include <cstring>

#include "syntax/descriptor.hpp"
#include "syntax/listener.hpp"
#include "unicode/property.hpp"

namespace unirex::detail {
namespace {

constexpr size_t kMostNamed = 256;  // keeps the time linear in the pattern

class Namer {
 public:
  Namer(const syntax::Tree& tree, Vector<PropertyName>& names)
      : tree_(tree), names_(names), seen_(names.allocator()), ranges_(names.allocator()) {}

  // False if memory is short.
  bool apply(Bytes expression, bool extend_scripts) {
    if (seen_.size() == kMostNamed) return true;
    const Result<unicode::Property> property =
        unicode::find_property(to_view(expression), extend_scripts);
    if (!property || property->traits != 0 || property->emoji_parts != 0) return true;
    for (const unicode::Property& seen : seen_) {
      if (seen == *property) return true;
    }
    ranges_.clear();
    const Error error = unicode::append_ranges(*property, false, ranges_);
    if (error || ranges_.empty()) return error.code != ErrorCode::out_of_memory;
    for (size_t index = 0; index < names_.size(); ++index) {
      if (names_[index].expression.empty() && has_these_ranges(tree_.sets[index])) {
        names_[index] = {expression, property->negated};
      }
    }
    return seen_.push(*property);
  }

 private:
  bool has_these_ranges(const syntax::SetNode& set) const {
    return set.kind == syntax::SetKind::ranges && set.b == ranges_.count() &&
           std::memcmp(&tree_.ranges[set.a], ranges_.begin(), ranges_.bytes_used()) == 0;
  }

  const syntax::Tree& tree_;
  Vector<PropertyName>& names_;
  Vector<unicode::Property> seen_;
  Vector<ScalarRange> ranges_;
};

struct Mentions : syntax::Listener {
  explicit Mentions(const Allocator& allocator) : Listener{take}, expressions(allocator) {}

  static void take(Listener& listener, const syntax::PatternToken& token,
                   const syntax::Flags& /*flags*/) {
    auto& self = static_cast<Mentions&>(listener);
    if (token.kind == syntax::PatternToken::property && !self.expressions.push(token.part))
      self.fine = false;
  }

  Vector<Bytes> expressions;
  bool fine = true;
};

}  // namespace

Error parse_with_names(std::string_view pattern, const Options& options, syntax::Tree& tree,
                       Vector<PropertyName>& names) {
  const syntax::Descriptor& descriptor = *syntax::descriptor_of(options.syntax);
  Mentions mentions(names.allocator());
  if (const Error error = syntax::parse(descriptor, pattern, options, tree, &mentions))
    return error;
  if (!mentions.fine || !names.resize(tree.sets.size())) return kOutOfMemory;
  Namer namer(tree, names);
  for (const Bytes expression : mentions.expressions) {
    if (!namer.apply(expression, descriptor.extends_scripts)) return kOutOfMemory;
  }
  return {};
}

}  // namespace unirex::detail
