// Works out nested set expressions without recursion. Members are pushed in any order, and an
// operand is all that lies above a Mark, so a union costs nothing until another operation needs it
// sorted.
#pragma once

#include "base/vector.hpp"
#include "syntax/set/view.hpp"
#include "unicode/property.hpp"

namespace unirex::detail::syntax {

// Each is its own truth table: bit 1 keeps what is only on the left, bit 2 what is only on the
// right, and bit 3 what is in both.
enum class SetOperation : u8 { unite = 14, intersect = 8, subtract = 2, differ = 6 };

// After a failure every call does nothing, so a caller need only check error() now and then.
class SetStack {
 public:
  struct Mark {
    u32 ranges = 0;
    u32 strings = 0;
  };

  // The allocator must outlive the stack. `size_limit` bounds its bytes and, with them, its work.
  SetStack(const Allocator& allocator, size_t size_limit);

  const Allocator& allocator() const { return text_.allocator(); }
  const Error& error() const { return error_; }
  Mark top() const { return {ranges_.count(), strings_.count()}; }
  bool empty() const { return ranges_.empty() && strings_.empty(); }
  void clear();
  // Counts work against the budget, and says whether all is still well.
  bool charge(u64 steps);

  // Surrogates count as members until finish.
  void add_range(char32_t first, char32_t last);
  void add_string(Bytes text);  // well-formed
  void add_set(const SetView& set);
  void add_property(const unicode::Property& property);

  // Replaces the two top operands, which begin at these marks, by their result.
  void combine(Mark left, Mark right, SetOperation operation);
  void invert(Mark operand);  // drops its strings

  // The union of everything. It lasts until the next call.
  SetView finish();

 private:
  bool require(bool allocated);
  bool charge_for_sorting(Mark first, Mark last);
  bool is_before(Piece a, Piece b) const;
  Mark normalize(Mark first, Mark last);
  void merge_ranges(Slice<ScalarRange> left, Slice<ScalarRange> right, SetOperation operation,
                    u32 place);
  void merge_strings(Slice<Piece> left, Slice<Piece> right, SetOperation operation, u32 place);
  void apply(Mark operand, const ScalarRange& range, SetOperation operation);
  SetView view() const { return {ranges_.slice(), strings_.slice(), text_.begin()}; }

  Vector<ScalarRange> ranges_;
  Vector<Piece> strings_;
  Vector<u8> text_;
  size_t size_limit_;
  u64 steps_left_;
  Error error_;
};

}  // namespace unirex::detail::syntax
