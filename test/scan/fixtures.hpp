// What the tests of the scans share: every back end, and texts with nothing readable beside them.
#pragma once

#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "scan/kernels.hpp"

namespace unirex::detail::scan {

inline std::vector<const Kernels*> every_back_end() {
  using enum InstructionSet;
  std::vector<const Kernels*> found;
  for (const InstructionSet set : {portable, sse2, avx2, avx512, neon}) {
    if (const Kernels* kernels = kernels_for(set)) found.push_back(kernels);
  }
  return found;
}

// One page between two that fault when read.
class GuardedPage {
 public:
  GuardedPage() {
    void* pages = mmap(nullptr, 3 * size_, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    page_ = static_cast<u8*>(pages) + size_;
    if (pages == MAP_FAILED || mprotect(page_, size_, PROT_READ | PROT_WRITE) != 0) {
      throw std::runtime_error("cannot map a guarded page");
    }
  }
  GuardedPage(const GuardedPage&) = delete;
  GuardedPage& operator=(const GuardedPage&) = delete;
  ~GuardedPage() { munmap(page_ - size_, 3 * size_); }

  // Copies the text up against one of the guards.
  Bytes place(std::string_view text, bool at_end) const {
    u8* first = at_end ? page_ + size_ - text.size() : page_;
    return {first, std::copy(text.begin(), text.end(), first)};
  }

 private:
  size_t size_ = static_cast<size_t>(sysconf(_SC_PAGESIZE));
  u8* page_;
};

}  // namespace unirex::detail::scan
