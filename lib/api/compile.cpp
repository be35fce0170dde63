// From a pattern or a tree to a Regex. This is the only file that links the compiler in.
#include "compile/compile.hpp"

#include "api/access.hpp"
#include "api/options.hpp"

namespace unirex {
namespace detail {

Result<Regex> Access::compile(syntax::Tree& tree, std::string_view pattern,
                              const Allocator& allocator) {
  const Result<const Program*> program = detail::compile(tree, pattern, allocator);
  if (!program) return program.error();
  Regex regex(handle_of(**program));
  regex.owned_ = true;
  return regex;
}

Result<Regex> Access::compile(const syntax::Descriptor& descriptor, std::string_view pattern,
                              const Options& options) {
  if (!are_valid_for(descriptor, options)) return kUnknownOption;
  syntax::Tree tree(options.allocator, options.limits);
  if (const Error error = syntax::parse(descriptor, pattern, options, tree)) return error;
  return compile(tree, pattern, options.allocator);
}

}  // namespace detail

Result<Regex> Regex::compile_standard(std::string_view pattern, const Options& options) {
  return detail::Access::compile(detail::syntax::kStandardSyntax, pattern, options);
}

}  // namespace unirex
