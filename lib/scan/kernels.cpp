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
#if UNIREX_X86_64
    if (instruction_set == InstructionSet::sse2) return &kSse2Kernels;
    if (instruction_set == InstructionSet::avx2 && &best == &kAvx512Kernels) return &kAvx2Kernels;
#endif
  }
  return instruction_set == InstructionSet::portable ? &kPortableKernels : nullptr;
}

const Kernels& best_kernels() {
  if constexpr (config::kSimd) {
#if UNIREX_X86_64
    // Each feature named in a file's target is checked, since a virtual machine can hide any one.
    const bool avx2 = UNIREX_CPU_SUPPORTS("avx2") && UNIREX_CPU_SUPPORTS("bmi") &&
                      UNIREX_CPU_SUPPORTS("bmi2") && UNIREX_CPU_SUPPORTS("popcnt");
    if (!avx2) return kSse2Kernels;
    const bool avx512 = UNIREX_CPU_SUPPORTS("avx512f") && UNIREX_CPU_SUPPORTS("avx512bw") &&
                        UNIREX_CPU_SUPPORTS("avx512vbmi");
    return avx512 ? kAvx512Kernels : kAvx2Kernels;
#elif UNIREX_NEON
    return kNeonKernels;
#endif
  }
  return kPortableKernels;
}

}  // namespace unirex::detail::scan
