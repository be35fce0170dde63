// Chooses among the instruction sets. The compiler's runtime has already asked the processor, so
// this costs a few loads and needs no state of its own.
#include "scan/kernels.hpp"

#include "config.hpp"
#include "scan/generic.hpp"

namespace unirex::detail::scan {

const Kernels* kernels_for(InstructionSet instruction_set) {
  if constexpr (config::kSimd) {
    const Kernels& best = best_kernels();
    if (instruction_set == best.instruction_set) return &best;
#if defined(__x86_64__) && defined(__SSE2__)
    if (instruction_set == InstructionSet::sse2) return &kSse2Kernels;
    if (instruction_set == InstructionSet::avx2 && &best == &kAvx512Kernels) return &kAvx2Kernels;
#endif
  }
  return instruction_set == InstructionSet::portable ? &kPortableKernels : nullptr;
}

const Kernels& best_kernels() {
  if constexpr (config::kSimd) {
#if defined(__x86_64__) && defined(__SSE2__)
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("bmi2")) return kSse2Kernels;
    return __builtin_cpu_supports("avx512vbmi") ? kAvx512Kernels : kAvx2Kernels;
#elif defined(__AARCH64EL__) && defined(__ARM_NEON)
    return kNeonKernels;
#endif
  }
  return kPortableKernels;
}

}  // namespace unirex::detail::scan
