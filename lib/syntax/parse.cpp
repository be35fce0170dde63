// Parsing a whole pattern is the same in every syntax, but for what its descriptor says.
#include "syntax/composer.hpp"
#include "syntax/descriptor.hpp"
#include "syntax/origin.hpp"

namespace unirex::detail::syntax {

Error parse(const Descriptor& descriptor, std::string_view pattern, const Options& options,
            Tree& tree, Listener* listener) {
  tree.retries_after_empty = descriptor.retries_after_empty;
  Composer composer(tree, flags_of(options, descriptor.defaults));
  tree.origin_flags = composer.flags.bits;
  tree.origin_choices = Origin::pack_choices(descriptor.syntax, composer.flags);
  composer.definitions = options.definitions;
  composer.listener = listener;
  return composer.finish(descriptor.compose(pattern, composer));
}

}  // namespace unirex::detail::syntax
