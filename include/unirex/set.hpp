// A UnicodeSet is a value: a set of scalars and strings. It never changes, so threads can share
// one.
#pragma once

#include "version.h"

#include <cstddef>
#include <string_view>

#include "error.hpp"
#include "memory.hpp"
#include "options.hpp"
#include "sink.hpp"
#include "text_view.hpp"

struct unirex_set;

namespace unirex {

namespace detail {
struct SetAccess;
}

struct SetOptions {
  Limits limits = {};  // program_size bounds the bytes of the set
  Allocator allocator = {};
};

// Copies and set operations take memory from the allocator of their first operand that has one. If
// that fails, the result is empty and has an error(), which passes on to all that is made from it.
class UNIREX_API UnicodeSet {
 public:
  struct Interval {
    char32_t first;
    char32_t last;  // included
    friend constexpr bool operator==(const Interval&, const Interval&) = default;
  };

  // A view of the ranges or of the strings. The set must outlive it.
  template <class T>
  class List;

  static Result<UnicodeSet> parse(TextView pattern, const SetOptions& options = {});
  static UnicodeSet of_range(char32_t first, char32_t last, const Allocator& allocator = {});
  // A set of one member. A string of one scalar is that scalar.
  static UnicodeSet of_string(TextView member, const Allocator& allocator = {});

  constexpr UnicodeSet() = default;  // empty
  UnicodeSet(const UnicodeSet& other);
  UnicodeSet(UnicodeSet&& other) noexcept;
  UnicodeSet& operator=(UnicodeSet other) noexcept;
  ~UnicodeSet();

  const Error& error() const UNIREX_LIFETIMEBOUND { return error_; }

  // Membership is exact: there is no normalisation or case folding.
  bool contains(char32_t scalar) const;
  bool contains(TextView member) const;
  std::size_t size() const;  // scalars and strings
  bool empty() const { return size() == 0; }

  // Both are in code point order. No range holds a surrogate, and no string is a single scalar.
  List<Interval> ranges() const UNIREX_LIFETIMEBOUND;
  List<std::string_view> strings() const UNIREX_LIFETIMEBOUND;

  UnicodeSet operator|(const UnicodeSet& other) const;  // union
  UnicodeSet operator&(const UnicodeSet& other) const;  // intersection
  UnicodeSet operator-(const UnicodeSet& other) const;  // difference
  UnicodeSet operator^(const UnicodeSet& other) const;  // symmetric difference
  UnicodeSet operator~() const;                         // the other scalars, and no strings
  bool operator==(const UnicodeSet& other) const;

  // Writes a pattern, in ASCII, that parses back to this set.
  Written print(Sink sink) const;

  const unirex_set* c_set() const { return set_; }  // null may stand for the empty set

 private:
  friend struct detail::SetAccess;

  std::size_t range_count() const;
  std::size_t string_count() const;
  void get(std::size_t index, Interval& range) const;
  void get(std::size_t index, std::string_view& string) const;

  unirex_set* set_ = nullptr;
  Error error_;
};

template <class T>
class UnicodeSet::List {
 public:
  class Iterator {
   public:
    using value_type = T;
    using difference_type = std::ptrdiff_t;

    Iterator() = default;
    T operator*() const {
      T item{};
      set_->get(index_, item);
      return item;
    }
    Iterator& operator++() {
      ++index_;
      return *this;
    }
    Iterator operator++(int) { return {set_, index_++}; }
    bool operator==(const Iterator& other) const = default;

   private:
    friend class List;
    Iterator(const UnicodeSet* set, std::size_t index) : set_(set), index_(index) {}
    const UnicodeSet* set_ = nullptr;
    std::size_t index_ = 0;
  };

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  T operator[](std::size_t index) const { return *Iterator(set_, index); }
  Iterator begin() const { return {set_, 0}; }
  Iterator end() const { return {set_, size_}; }

 private:
  friend class UnicodeSet;
  List(const UnicodeSet* set, std::size_t size) : set_(set), size_(size) {}
  const UnicodeSet* set_;
  std::size_t size_;
};

inline UnicodeSet::List<UnicodeSet::Interval> UnicodeSet::ranges() const UNIREX_LIFETIMEBOUND {
  return {this, range_count()};
}

inline UnicodeSet::List<std::string_view> UnicodeSet::strings() const UNIREX_LIFETIMEBOUND {
  return {this, string_count()};
}

}  // namespace unirex
