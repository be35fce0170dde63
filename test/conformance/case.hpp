// Reads and runs one case of the format in test/cases/README.md. It needs no heap, exceptions or
// test framework, so that firmware can run the same cases.
#pragma once

#include <cstddef>
#include <string_view>

#include "unirex/matcher.hpp"

namespace conformance {

// The columns as they stand in the file, still %-encoded.
struct Case {
  std::string_view id;
  std::string_view syntax;
  std::string_view operation;
  std::string_view pattern;
  std::string_view text;
  std::string_view argument;
  std::string_view expected;
};

// Takes the next case off the front of `file`. False when there are no more.
bool read_case(std::string_view& file, Case& next);

// False for a case that needs newer Unicode data than this build has.
bool applies(const Case& test);

struct Setup {
  unirex::Allocator allocator = {};  // for compiling, and for searching unless `matcher` has one
  unirex::MatcherOptions matcher = {};
  // Called before the first search.
  void (*prepare)(unirex::Matcher& matcher, const void* context) = nullptr;
  const void* context = nullptr;
};

struct Outcome {
  bool passed = false;
  unirex::Error error;   // why the pattern, the template or the search failed
  std::string_view got;  // in the form of `expected`, but not %-encoded; lasts until the next run
};

// About 2.5 KB: keep it off a small stack.
class Runner {
 public:
  Runner() : Runner(own_storage_, sizeof own_storage_) {}
  // For cases with a column of more than 512 bytes. Each column gets a fifth of the storage.
  Runner(char* storage, std::size_t size);
  Runner(const Runner&) = delete;
  Runner& operator=(const Runner&) = delete;

  Outcome run(const Case& test, const Setup& setup = {});

 private:
  class Buffer {
   public:
    Buffer(char* bytes, std::size_t capacity) : bytes_(bytes), capacity_(capacity) {}
    void decode(std::string_view column);
    void clear() { size_ = 0; }
    void append(std::string_view text);
    void append(unirex::Span span);
    std::string_view view() const { return {bytes_, size_ < capacity_ ? size_ : capacity_}; }
    bool overflowed() const { return size_ > capacity_; }

   private:
    void put(char byte);
    void put_number(std::size_t number);

    char* bytes_;
    std::size_t capacity_;
    std::size_t size_ = 0;
  };

  unirex::Error run_set(const Case& test, const Setup& setup);
  unirex::Error run_regex(const Case& test, const Setup& setup);
  unirex::Error search(std::string_view operation, unirex::Matcher& matcher);
  unirex::Error cut(std::string_view operation, unirex::Matcher& matcher);
  unirex::Error replace(unirex::Matcher& matcher);

  char own_storage_[5 * 512];
  Buffer pattern_;
  Buffer text_;
  Buffer argument_;
  Buffer expected_;
  Buffer got_;
};

}  // namespace conformance
