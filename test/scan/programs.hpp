// Programs for the tests that go below the public interface.
#pragma once

#include <memory>
#include <string>

#include "compile/compile.hpp"
#include "config.hpp"
#include "syntax/descriptor.hpp"

namespace unirex::detail {

inline const unirex::Allocator kHeap{};
inline constexpr bool kApplies = config::kOptimizeForSpeed && config::kCoreTables && config::kHeap;

using OwnedProgram = std::unique_ptr<const Program, void (*)(const Program*)>;

inline OwnedProgram program_of(const std::string& pattern) {
  syntax::Tree tree(kHeap, {});
  if (syntax::parse(syntax::kStandardSyntax, pattern, {}, tree).code != unirex::ErrorCode::none) {
    return {nullptr, free_program};
  }
  auto program = compile(tree, pattern, kHeap);
  return {program ? *program : nullptr, free_program};
}

}  // namespace unirex::detail
