// Runs the project's conformance cases from a static buffer, and measures the stack and the memory
// that they take. A case that needs a part which this build leaves out is counted apart.
#include <algorithm>

#include "board.h"
#include "conformance/case.hpp"

// In case_files.S.
extern "C" const char case_files[];
extern "C" const char case_files_end[];

namespace {

using namespace std::string_view_literals;

// Only a few cases need so much, such as a UnicodeSet of 65,536 strings.
alignas(8) char buffer[15 * 1024 * 1024];

struct Meter {
  unirex::Allocator inner;
  size_t held;
  size_t most_held;       // in this case
  uintptr_t library_top;  // the stack pointer where the runner calls the library
  bool searching;
  size_t compile_stack;
  size_t search_stack;
} meter;

unirex::Allocator metered_allocator() {
  meter.inner = unirex::buffer_allocator(buffer, sizeof buffer);
  meter.held = meter.most_held = 0;
  const auto allocate = [](void* /*context*/, size_t size) {
    void* block = meter.inner.allocate(meter.inner.context, size);
    if (block != nullptr) meter.held += size;
    meter.most_held = std::max(meter.most_held, meter.held);
    return block;
  };
  const auto release = [](void* /*context*/, void* block, size_t size) {
    meter.held -= size;
    meter.inner.release(meter.inner.context, block, size);
  };
  return {allocate, release};
}

void end_phase() {
  size_t& most = meter.searching ? meter.search_stack : meter.compile_stack;
  most = std::max(most, board_stack_used(meter.library_top));
}

// The runner calls this between compiling and searching, from the frame that does both.
void begin_search(unirex::Matcher& /*matcher*/, const void* /*context*/) {
  meter.library_top = reinterpret_cast<uintptr_t>(__builtin_dwarf_cfa());
  end_phase();
  meter.searching = true;
  board_paint_stack();
}

void print_failure(const conformance::Case& test, const conformance::Outcome& outcome) {
  for (const auto piece : {"FAILED "sv, test.id, ": "sv, test.pattern, " gave "sv, outcome.got}) {
    board_write(piece.data(), piece.size());
  }
  board_report(" code", static_cast<size_t>(outcome.error.code));
}

}  // namespace

int firmware_main() {
  size_t passed = 0;
  size_t small = 0;
  size_t failed = 0;
  size_t left_out = 0;
  size_t too_new = 0;
  conformance::Runner runner;
  conformance::Case test;
  for (std::string_view rest(case_files, case_files_end); conformance::read_case(rest, test);) {
    if (!conformance::applies(test)) {
      ++too_new;
      continue;
    }
    meter.searching = false;
    board_paint_stack();
    const conformance::Outcome outcome = runner.run(test, {metered_allocator(), {}, begin_search});
    if (meter.library_top != 0) end_phase();
    if (outcome.error.code == unirex::ErrorCode::left_out) {
      ++left_out;
    } else if (outcome.passed && meter.held == 0) {
      ++passed;
      if (meter.most_held <= 8 * size_t{1024}) ++small;
    } else {
      ++failed;
      print_failure(test, outcome);
    }
  }
  board_report("passed", passed);
  board_report("passed-in-small-memory", small);
  board_report("failed", failed);
  board_report("left-out", left_out);
  board_report("needs-newer-unicode", too_new);
  board_report("compile-stack", meter.compile_stack);
  board_report("search-stack", meter.search_stack);
  return failed == 0 && passed != 0 ? 0 : 1;
}
