// Follows GNU grep: links and devices count only as operands, and a glob is matched against the
// name of a listed file, or against any tail of an operand that starts after a slash.
#include "files.hpp"

#include <algorithm>
#include <string>
#include <unirex/unirex.hpp>
#include <utility>

#include "glob.hpp"
#include "output.hpp"
#include "system.hpp"

namespace unirex::cli {
namespace {

struct Place {
  std::string path;
  std::size_t name_begin;  // npos for an operand
  bool is_directory;
};

class Filter {
 public:
  explicit Filter(const std::vector<Arguments::Given>& globs) {
    for (const auto& [option, glob] : globs) {
      rules_.push_back({compile_glob(glob), option == "include"});
    }
  }

  // The last glob that matches decides. If none does, the first one says what is left.
  bool admits(const Place& place) const {
    for (auto rule = rules_.rbegin(); rule != rules_.rend(); ++rule) {
      if (matches(rule->glob, place)) return rule->includes;
    }
    return rules_.empty() || !rules_.front().includes;
  }

 private:
  struct Rule {
    Regex glob;
    bool includes;
  };

  static bool matches(const Regex& glob, const Place& place) {
    const std::string& path = place.path;
    const auto matches_from = [&](std::size_t begin) {
      return static_cast<bool>(glob.match_whole(std::string_view(path).substr(begin)));
    };
    if (place.name_begin != npos) return matches_from(place.name_begin);
    for (std::size_t begin = 0; begin < path.size(); ++begin) {
      if ((begin == 0 || is_path_separator(path[begin - 1])) && matches_from(begin)) return true;
    }
    return false;
  }

  std::vector<Rule> rules_;
};

// Adds the entries so that they come off the stack in their order. An empty path is the current
// directory, whose files are named without "./".
void push_entries(std::string path, std::vector<Place>& stack) {
  const std::vector<DirectoryEntry> entries = list_directory(path.empty() ? "." : path);
  while (path.size() > 2 && path.ends_with("//")) path.pop_back();
  if (!path.empty() && !is_path_separator(path.back())) path += '/';
  for (auto entry = entries.rbegin(); entry != entries.rend(); ++entry) {
    // A file that is called "-" is not standard input.
    const std::string parent = path.empty() && entry->name == "-" ? "./" : path;
    stack.push_back({parent + entry->name, parent.size(), entry->is_directory});
  }
}

}  // namespace

bool for_each_input(const std::vector<std::string_view>& paths, const Arguments& arguments,
                    const InputOptions& options, const InputUser& use) {
  const bool recursive = arguments.has("recursive");
  const Filter files(arguments.in_order({"include", "exclude"}));
  const Filter directories(arguments.in_order({"exclude-dir"}));

  std::vector<Place> stack;
  if (paths.empty()) stack.push_back({recursive ? "" : "-", npos, recursive});
  for (auto operand = paths.rbegin(); operand != paths.rend(); ++operand) {
    const std::string path(*operand);
    stack.push_back({path, npos, path != "-" && is_directory(path)});
  }

  bool all_read = true;
  while (!stack.empty()) {
    const Place place = std::move(stack.back());
    stack.pop_back();
    try {
      const bool was_listed = place.name_begin != npos;
      if (place.path != "-" && !(place.is_directory ? directories : files).admits(place)) {
        // A mistyped operand is still reported.
        if (!was_listed && !place.is_directory) const File excluded(place.path);
      } else if (place.is_directory && recursive) {
        push_entries(place.path, stack);
      } else {
        Input input(place.path, options);
        if (!use(input, was_listed)) break;
      }
    } catch (const FileFailure& failure) {
      if (options.warns) report(failure.what());
      all_read = false;
    }
  }
  return all_read;
}

}  // namespace unirex::cli
