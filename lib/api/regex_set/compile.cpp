// From a list of patterns to a set, with whichever parser the caller links.
#include "api/c_types.hpp"
#include "api/options.hpp"
#include "api/regex_set/handles.hpp"
#include "regex_set/builder.hpp"

namespace unirex::detail {
namespace {

Error fill_set(regex_set::CompiledSet& set, const syntax::Descriptor& descriptor,
               const PatternList& patterns, const Options& options, size_t& at_fault) {
  if (!are_valid_for(descriptor, options)) return kUnknownOption;
  if (patterns.size >= kNone) return kProgramTooLarge;
  if (!set.patterns.reserve_more(patterns.size)) return kOutOfMemory;
  regex_set::SetBuilder builder(set, descriptor, options);
  for (at_fault = 0; at_fault < patterns.size; ++at_fault) {
    if (const Error error = builder.add(patterns.at(patterns.list, at_fault))) return error;
  }
  at_fault = npos;
  return builder.finish();
}

}  // namespace

Result<unirex_regex_set*> compile_set(const syntax::Descriptor& descriptor,
                                      const PatternList& patterns, const Options& options,
                                      RegexSetFault* fault) {
  using regex_set::Reading;
  const Reading reading = options.level == Level::byte ? Reading::bytes : Reading::scalars;
  auto* set = create<unirex_regex_set>(options.allocator, options.allocator, reading);
  size_t at_fault = npos;
  const Error error =
      set != nullptr ? fill_set(*set, descriptor, patterns, options, at_fault) : kOutOfMemory;
  if (fault != nullptr) fault->pattern = error.code != ErrorCode::out_of_memory ? at_fault : npos;
  if (!error) return set;
  destroy(options.allocator, set);
  return error;
}

unirex_regex_set* compile_set(const syntax::Descriptor* descriptor, const unirex_text* patterns,
                              size_t count, const Options& options, unirex_regex_set_fault* fault) {
  RegexSetFault where;
  bool valid = descriptor != nullptr && (patterns != nullptr || count == 0);
  for (size_t i = 0; i < count && valid; ++i) {
    valid = patterns[i].data != nullptr || patterns[i].length == 0;
    if (!valid) where.pattern = i;
  }
  const PatternList list{patterns, count, [](const void* texts, size_t index) {
                           const unirex_text& text = static_cast<const unirex_text*>(texts)[index];
                           return std::string_view(text.data, text.length);
                         }};
  const Result<unirex_regex_set*> set =
      valid ? compile_set(*descriptor, list, options, &where) : kBadArgument;
  if (fault != nullptr) {
    report(set.error(), &fault->error);
    fault->pattern = where.pattern;
  }
  return *set;
}

}  // namespace unirex::detail
