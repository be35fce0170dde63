// What a pattern looks at is read from the nodes of its tree, so it is the same for every syntax.
#include "api/options.hpp"
#include "syntax/descriptor.hpp"
#include "unirex/inspect.hpp"

namespace unirex {
namespace detail {
namespace {

using syntax::Assertion;
using syntax::Kind;
using syntax::Node;

bool assertion_sees_past_line(const Node& node) {
  switch (static_cast<Assertion>(node.a)) {
    case Assertion::text_start:
    case Assertion::text_end:
    case Assertion::search_start:
    case Assertion::final_line_end:
    case Assertion::inside_crlf: break;
    case Assertion::line_start:
    case Assertion::inner_line_start:
    case Assertion::line_end: return (node.flags & Node::kUnixNewlines) == 0;
    // \B and \Y hold in an empty text, but not between two LFs.
    case Assertion::cluster_boundary:
    case Assertion::word_boundary:
    case Assertion::simple_boundary:
    case Assertion::ascii_boundary:
    case Assertion::pcre_boundary:
    case Assertion::icu_boundary: return (node.flags & Node::kNegated) != 0;
  }
  return true;
}

bool sees_past_line(const Node& node) {
  switch (node.kind) {
    case Kind::assertion: return assertion_sees_past_line(node);
    case Kind::empty:
    case Kind::literal:
    case Kind::stray_byte:
    case Kind::set:
    case Kind::reference:
    case Kind::sequence:
    case Kind::choice:
    case Kind::repeat:
    case Kind::capture:
    case Kind::accept: return false;
    // An atomic part may take the LF and not give it back. (*SKIP) may pass over a later line, and
    // \K may report a match in a later line than it began in.
    case Kind::atomic:
    case Kind::skip:
    case Kind::keep:
    case Kind::look:
    case Kind::call:
    case Kind::condition: break;
  }
  return true;
}

}  // namespace
}  // namespace detail

Result<Surroundings> surroundings_of(TextView pattern, const Options& options) {
  if (!detail::has_known_values(options)) return detail::kUnknownOption;
  detail::syntax::Tree tree(options.allocator, options.limits);
  const detail::syntax::Descriptor& descriptor = *detail::syntax::descriptor_of(options.syntax);
  if (const Error error = parse(descriptor, pattern, options, tree)) return error;

  Surroundings seen;
  for (const detail::Node& node : tree.nodes) {
    if (detail::sees_past_line(node)) seen.sees_past_line = true;
    if (node.kind != detail::Kind::assertion || (node.flags & detail::Node::kNegated) != 0)
      continue;
    const auto assertion = static_cast<detail::Assertion>(node.a);
    if (assertion == detail::Assertion::line_end) seen.tests_line_end = true;
    if (assertion == detail::Assertion::word_boundary) ++seen.unicode_word_boundaries;
  }
  return seen;
}

}  // namespace unirex
