#include "reference/matcher.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "reference/classes.hpp"

namespace reference {
namespace {

using Kind = Node::Kind;
using support::Groups;
using unirex::Span;

constexpr size_t kMaxSteps = 100'000;
constexpr size_t kMaxDepth = 1'000;

struct TooHard {};

struct Scope {
  Flags flags;
  Direction direction = Direction::forward;
  bool in_look = false;
};

// The rest of the pattern, given the position reached.
using Rest = std::function<bool(size_t)>;

// \R is (?:\r\n|(?!\r\n)\v).
const Node& any_newline() {
  static const Node cr_lf{.kind = Kind::literal, .scalars = U"\r\n"};
  static const Node single{
      Kind::sequence, "", {{Kind::group, "(?!", {cr_lf}}, {Kind::named, "\\v"}}};
  static const Node either{Kind::choice, "", {cr_lf, single}};
  return either;
}

bool is_newline(const Scalars& element, const Flags& flags) {
  if (element == U"\r\n" || element == U"\n") return true;
  if (flags.has('d')) return false;
  const Scalars others = flags.level == Level::byte ? U"\v\f\r" : U"\v\f\r\x85\u2028\u2029";
  return others.find(element[0]) != Scalars::npos;
}

class Backtracker {
 public:
  Backtracker(const Pattern& pattern, const Text& text, size_t& steps)
      : pattern_(pattern), text_(text), captures_(captures_of(pattern.root)), steps_(steps) {}

  // The first match from `start`, in priority order, whose end is accepted.
  std::optional<Groups> match_at(size_t start, size_t search_start, const Rest& accept) {
    const Scope scope{Flags().with(pattern_.flags)};
    start_ = start;
    search_start_ = search_start;
    groups_.assign(captures_.size() + 1, Span{});
    const bool found = match(pattern_.root, scope, start, [&](size_t end) {
      groups_[0] = {start, end};
      return (end != start || text_.is_boundary(start, scope.flags.level)) && accept(end);
    });
    return found ? std::optional(groups_) : std::nullopt;
  }

 private:
  bool match(const Node& node, const Scope& scope, size_t at, const Rest& rest) {
    if (++steps_ > kMaxSteps || ++depth_ > kMaxDepth) throw TooHard{};
    const bool found = dispatch(node, scope, at, rest);
    --depth_;
    return found;
  }

  bool dispatch(const Node& node, const Scope& scope, size_t at, const Rest& rest) {
    const auto go_on = [&](std::optional<size_t> end) { return end && rest(*end); };
    switch (node.kind) {
      case Kind::literal: return go_on(literal(encode(node.scalars), scope, at));
      case Kind::hex_byte: return go_on(hex_byte(node.low, scope, at));
      case Kind::reference: return go_on(reference(groups_.at(node.low), scope, at));
      case Kind::escape:
        if (node.name == "\\R") return match(any_newline(), scope, at, rest);
        return go_on(escape(node.name, scope, at));
      case Kind::assertion: return holds(node.name, scope.flags, at) && rest(at);
      case Kind::sequence: return sequence(node, 0, scope, at, rest);
      case Kind::choice:
        return std::any_of(node.children.begin(), node.children.end(),
                           [&](const Node& child) { return match(child, scope, at, rest); });
      case Kind::repeat:
        if (node.name != "+") return repeat(node, 0, scope, at, rest);
        return atomic([&](const Rest& stop) { return repeat(node, 0, scope, at, stop); }, rest);
      case Kind::group: return group(node, scope, at, rest);
      case Kind::flags: return match(node.children[0], with(scope, node.name), at, rest);
      case Kind::cr_lf:
        if (scope.flags.level != Level::grapheme) return sequence(node, 0, scope, at, rest);
        return holds('y', scope.flags, at) &&
               sequence(node, 0, with(scope, "u"), at,
                        [&](size_t end) { return holds('y', scope.flags, end) && rest(end); });
      default: return character_class(node, scope, at, rest);
    }
  }

  static Scope with(Scope scope, std::string_view letters) {
    scope.flags = scope.flags.with(letters);
    return scope;
  }

  // Structure

  bool sequence(const Node& node, size_t done, const Scope& scope, size_t at, const Rest& rest) {
    const size_t count = node.children.size();
    if (done == count) return rest(at);
    const size_t index = scope.direction == Direction::forward ? done : count - 1 - done;
    return match(node.children[index], scope, at,
                 [&](size_t end) { return sequence(node, done + 1, scope, end, rest); });
  }

  bool repeat(const Node& node, unsigned done, const Scope& scope, size_t at, const Rest& rest) {
    const auto again = [&] {
      return done < node.high && match(node.children[0], scope, at, [&](size_t end) {
               if (end == at && done + 1 >= node.low) return rest(end);
               return repeat(node, done + 1, scope, end, rest);
             });
    };
    if (done < node.low) return again();
    const bool reluctant = node.name != "+" && (node.name == "?") != scope.flags.has('U');
    return reluctant ? rest(at) || again() : again() || rest(at);
  }

  // Goes on from the first way in which `body` matches, and from no other.
  bool atomic(const std::function<bool(const Rest&)>& body, const Rest& rest) {
    const Groups before = groups_;
    size_t reached = 0;
    const auto stop = [&](size_t end) {
      reached = end;
      return true;
    };
    if (body(stop) && rest(reached)) return true;
    groups_ = before;
    return false;
  }

  bool group(const Node& node, const Scope& scope, size_t at, const Rest& rest) {
    if (node.name == "(") return capture(node, scope, at, rest);
    Scope inner = scope;
    const auto body = [&](const Rest& stop) { return match(node.children[0], inner, at, stop); };
    if (node.name == "(?>") return atomic(body, rest);

    inner.in_look = true;
    inner.direction = node.name[2] == '<' ? Direction::backward : Direction::forward;
    if (node.name.back() == '=') return atomic(body, [&](size_t) { return rest(at); });
    bool matched = false;
    atomic(body, [&](size_t) {
      matched = true;
      return false;
    });
    return !matched && rest(at);
  }

  bool capture(const Node& node, const Scope& scope, size_t at, const Rest& rest) {
    const size_t number =
        std::find(captures_.begin(), captures_.end(), &node) - captures_.begin() + 1;
    return match(node.children[0], scope, at, [&](size_t end) {
      const Span before = std::exchange(groups_[number], {std::min(at, end), std::max(at, end)});
      if (rest(end)) return true;
      groups_[number] = before;
      return false;
    });
  }

  // Atoms. Each returns where it leaves off, if it matches.

  bool may_start(const Scope& scope, size_t at, Level level) const {
    return scope.in_look || at != start_ || text_.is_boundary(at, level);
  }

  std::optional<Element> take(const Scope& scope, size_t at) const {
    if (!may_start(scope, at, scope.flags.level)) return std::nullopt;
    return text_.element(at, scope.flags.level, scope.direction);
  }

  std::optional<size_t> literal(const std::string& bytes, const Scope& scope, size_t at) const {
    return equal_run(Text(bytes).cut(0, bytes.size(), scope.flags.level), scope, at);
  }

  std::optional<size_t> reference(Span span, const Scope& scope, size_t at) const {
    if (!span.is_set()) return std::nullopt;
    const std::vector<Scalars> elements = text_.cut(span.begin, span.end, scope.flags.level);
    for (const Scalars& element : elements) {
      if (*std::max_element(element.begin(), element.end()) >= kStray) return std::nullopt;
    }
    return equal_run(elements, scope, at);
  }

  std::optional<size_t> equal_run(std::vector<Scalars> elements, const Scope& scope,
                                  size_t at) const {
    const Flags& flags = scope.flags;
    const Folding folding = !flags.has('i')  ? Folding::none
                            : flags.has('f') ? Folding::full
                                             : Folding::simple;
    const bool backward = scope.direction == Direction::backward;
    const auto add = [&](Scalars& run, const Scalars& element) {
      run.insert(backward ? 0 : run.size(), key(element, flags, folding));
    };

    if (backward) std::reverse(elements.begin(), elements.end());
    Scalars wanted;
    Scalars found;
    for (const Scalars& element : elements) {
      add(wanted, element);
      while (found.size() < wanted.size()) {
        const auto next = take(scope, at);
        if (!next) return std::nullopt;
        add(found, next->value);
        at = next->far_end;
        if (folding != Folding::full && found != wanted) return std::nullopt;
      }
    }
    return found == wanted ? std::optional(at) : std::nullopt;
  }

  std::optional<size_t> hex_byte(unsigned value, const Scope& scope, size_t at) const {
    if (scope.flags.level == Level::byte) return equal_run({{value}}, scope, at);
    const auto byte = text_.element(at, Level::byte, scope.direction);
    if (value > 0x7F && byte && byte->value[0] == value && text_.is_boundary(at, Level::scalar) &&
        text_.is_boundary(byte->far_end, Level::scalar)) {
      return byte->far_end;
    }
    return literal(encode({value}), scope, at);
  }

  std::optional<size_t> escape(const std::string& name, const Scope& scope, size_t at) const {
    const Flags& flags = scope.flags;
    const Level own = name == "\\X"   ? Level::grapheme
                      : name == "\\O" ? Level::scalar
                      : name == "\\C" ? Level::byte
                                      : flags.level;
    const auto element = text_.element(at, own, scope.direction);
    if (!element || !may_start(scope, at, std::max(own, flags.level))) return std::nullopt;
    const bool stops_at_newline =
        name == "\\N" || (name == "." && !flags.has('s') && flags.level != Level::byte);
    if (stops_at_newline && is_newline(element->value, flags)) return std::nullopt;
    return element->far_end;
  }

  bool character_class(const Node& node, const Scope& scope, size_t at, const Rest& rest) const {
    std::vector<size_t> ends;
    const auto element = take(scope, at);
    if (element && class_has(node, element->value, scope.flags)) ends.push_back(element->far_end);
    for (const Node& list : node.children) {
      for (const Node& item : list.children) {
        if (item.kind != Kind::string) continue;
        if (auto end = literal(encode(item.scalars), with(scope, "-f"), at)) ends.push_back(*end);
      }
    }
    std::sort(ends.begin(), ends.end());  // the longest first
    if (scope.direction == Direction::forward) std::reverse(ends.begin(), ends.end());
    return std::any_of(ends.begin(), ends.end(), std::cref(rest));
  }

  // Assertions

  bool holds(const std::string& name, const Flags& flags, size_t at) const {
    if (name.back() != '}') return holds(name.back(), flags, at);
    const bool boundary = name[3] == 'g' ? holds('y', flags, at) : text_.is_word_boundary(at);
    return boundary == (name[1] == 'b');
  }

  bool holds(char name, const Flags& flags, size_t at) const {
    const bool multiline = flags.has('m');
    switch (name) {
      case 'A': return at == 0;
      case 'z': return at == text_.size();
      case 'G': return at == search_start_;
      case '^': return at == 0 || (multiline && newline(flags, at, Direction::backward));
      case '$': return at == text_.size() || (multiline && newline(flags, at, Direction::forward));
      case 'Z': return at == text_.size() || newline(flags, at, Direction::forward) == text_.size();
      case 'y': return text_.is_boundary(at, Level::grapheme);
      case 'Y': return !holds('y', flags, at);
      case 'B': return !holds('b', flags, at);
      default: return is_word_boundary(flags, at);
    }
  }

  // The far end of the newline beside `at`, if there is one.
  std::optional<size_t> newline(const Flags& flags, size_t at, Direction direction) const {
    const auto is_cr_lf = [&](size_t cr) { return text_.bytes().compare(cr, 2, "\r\n") == 0; };
    if (flags.level == Level::grapheme || !flags.has('d')) {
      if (at > 0 && is_cr_lf(at - 1)) return std::nullopt;
      if (direction == Direction::forward && is_cr_lf(at)) return at + 2;
    }
    const auto element = text_.element(at, flags.level, direction);
    if (!element || !is_newline(element->value, flags)) return std::nullopt;
    return element->far_end;
  }

  bool is_word_boundary(const Flags& flags, size_t at) const {
    if (flags.has('w') && !flags.has('W') && !flags.has('P') && flags.level != Level::byte) {
      return text_.is_word_boundary(at);
    }
    const auto is_word = [&](Direction direction) {
      const auto element = text_.element(at, flags.level, direction);
      return element && class_has({Kind::named, "\\w"}, element->value, flags);
    };
    return is_word(Direction::backward) != is_word(Direction::forward);
  }

  const Pattern& pattern_;
  const Text& text_;
  const std::vector<const Node*> captures_;
  Groups groups_;
  size_t start_ = 0;
  size_t search_start_ = 0;
  size_t& steps_;
  size_t depth_ = 0;
};

}  // namespace

std::optional<support::Matches> search(const Pattern& pattern, const Text& text,
                                       const support::Query& query) try {
  using Mode = support::Query::Mode;
  size_t steps = 0;
  Backtracker backtracker(pattern, text, steps);
  const auto accept = [&](size_t end) { return query.mode != Mode::whole || end == text.size(); };
  support::Matches matches;
  size_t search_start = query.offset;
  for (size_t start = query.offset; start <= text.size();) {
    const auto groups = backtracker.match_at(start, search_start, accept);
    if (groups) {
      matches.push_back(*groups);
      search_start = groups->front().end;
    }
    if (query.mode != Mode::all && (groups || query.mode != Mode::first)) break;
    start = std::max(start + 1, search_start);
  }
  return matches;
} catch (const TooHard&) {
  return std::nullopt;
}

std::optional<size_t> longest_match(const Pattern& pattern, const Text& text, size_t start,
                                    size_t& steps) try {
  size_t longest = start;
  Backtracker(pattern, text, steps).match_at(start, start, [&](size_t end) {
    longest = std::max(longest, end);
    return false;
  });
  return longest;
} catch (const TooHard&) {
  return std::nullopt;
}

}  // namespace reference
