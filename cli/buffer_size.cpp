// The peak of a buffer on this machine would be no bound: with smaller blocks, first fit can leave
// its gaps elsewhere and reach higher. So this adds up every request, as if none were given back.
// A target with the same build options makes the same requests, none of them larger.
#include "buffer_size.hpp"

#include <cstdlib>

#include "failure.hpp"

namespace unirex::cli {
namespace {

// On the target, a buffer is handed out in units of two pointers. It spends one on its own state,
// and up to one on alignment.
constexpr std::size_t kUnit = 8;

void* allocate(void* total, std::size_t size) {
  *static_cast<std::size_t*>(total) += (size + kUnit - 1) / kUnit * kUnit;
  return std::malloc(size);
}

void release(void* /*total*/, void* block, std::size_t /*size*/) { std::free(block); }

}  // namespace

std::size_t buffer_to_compile(std::string_view pattern, Options options) {
  std::size_t total = 2 * kUnit;
  options.allocator = {allocate, release, &total};
  const Result<Regex> regex = Regex::compile(pattern, options);
  if (!regex) throw Failure(regex.error().message);
  // A build without the DFA does not measure the code first, but doubles its table as it fills.
  // That asks for under four times the code in all, of which one is counted already.
  return total + 3 * regex->program_size();
}

}  // namespace unirex::cli
