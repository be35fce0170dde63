// Runs the stages over a draft, then packs its tables into one block.
#include "compile/compile.hpp"

#include <cstring>

#include "compile/code.hpp"
#include "compile/facts.hpp"
#include "compile/guards.hpp"
#include "compile/subroutines.hpp"
#include "compile/survey.hpp"
#include "config.hpp"

namespace unirex::detail {
namespace {

// Lays tables end to end. Without a block it only adds up their size.
class Packer {
 public:
  explicit Packer(u8* block) : block_(block) {}

  template <class T>
  void add(Table<T>& table, const Vector<T>& items) {
    add_untyped(&table.offset, &table.count, items, sizeof(T));
  }

  void add_untyped(u32* offset, u32* count, const RawVector& items, size_t item_size) {
    *offset = put(items.data(), items.bytes_used());
    *count = static_cast<u32>(items.bytes_used() / item_size);
    align();
  }

  u32 put(const void* data, size_t bytes) {
    if (block_ != nullptr && bytes != 0) std::memcpy(block_ + size_, data, bytes);
    size_ += bytes;
    return static_cast<u32>(size_ - bytes);
  }

  void align() {
    const u32 zero = 0;
    put(&zero, (0 - size_) % alignof(Program));
  }

  size_t size() const { return size_; }

 private:
  u8* block_;
  size_t size_ = sizeof(Program);
};

size_t pack(Draft& draft, std::string_view pattern, u8* block) {
  Program& header = draft.header;
  const syntax::Tree& tree = draft.tree;
  Packer packer(block);
  packer.add(header.code, draft.code);
  packer.add(header.classes, draft.classes);
  packer.add(header.tests, draft.tests);
  packer.add(header.words, draft.words);
  packer.add(header.narrow_edges, draft.narrow_edges);
  if constexpr (kUsesHints) {
    packer.add(header.runs, draft.runs);
    packer.add(header.guards, draft.guards);
    packer.add(header.literal, draft.literal);
  }
  packer.add(header.references, tree.references);
  packer.add(header.groups, draft.groups);
  packer.add(header.warnings, tree.warnings);
  header.text.offset = packer.put(pattern.data(), pattern.size());
  for (const syntax::Piece& name : tree.group_names) {
    packer.put(tree.bytes(name).first, name.length);
  }
  header.text.count = static_cast<u32>(packer.size()) - header.text.offset;
  packer.align();
  return packer.size();
}

void list_groups(Draft& draft) {
  u32 offset = draft.header.pattern_length;
  draft.check(draft.groups.push({0, 0, 1}));
  for (const syntax::Piece& name : draft.tree.group_names) {
    draft.check(draft.groups.push({offset, name.length, 1}));
    offset += name.length;
  }
}

}  // namespace

Result<const Program*> compile(syntax::Tree& tree, std::string_view pattern,
                               const Allocator& allocator) {
  Draft draft(tree, allocator);
  Program& header = draft.header;
  header.pattern_length = static_cast<u32>(pattern.size());
  header.origin_flags = tree.origin_flags;
  header.origin_choices = tree.origin_choices;
  header.end_distance = header.leading_run = kNone;
  header.allocated = true;

  list_groups(draft);
  if (draft.charge(pack(draft, pattern, nullptr) + alignof(Program))) write_code(draft);
  if (tree.subroutines != nullptr && !draft.failed()) tree.subroutines->link(draft);
  if (draft.failed()) return Error{draft.error->code, draft.error->message, 0, pattern.size()};
  survey(draft);
  if (!config::kCoreTables && header.has(Program::kUsesCoreTables)) return kNeedsCoreTables;
  if constexpr (kUsesHints) {
    add_guards(draft);
    add_facts(draft);
  }

  header.size = static_cast<u32>(pack(draft, pattern, nullptr));
  void* block = allocate(allocator, block_size(header));
  if (block == nullptr) return kOutOfMemory;
  auto* program = new (new (block) Owner{allocator} + 1) Program(header);
  pack(draft, pattern, reinterpret_cast<u8*>(program));
  if (tree.subroutines != nullptr)
    const_cast<SubroutinesPointer&>(subroutines_of(*program)) = tree.subroutines;
  return program;
}

}  // namespace unirex::detail
