// The one place that reads files. It hands out whole lines of UTF-8, with no byte-order mark, and
// holds only one block and the longest line at a time.
#pragma once

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "arguments.hpp"
#include "encoding.hpp"

namespace unirex::cli {

inline constexpr Option kEncodingOption{
    0, "encoding", "NAME", "of unmarked files: utf-8, latin-1, windows-1252, utf-16[le|be]"};
inline constexpr Option kKeepCrOption{0, "keep-cr", "",
                                      "let patterns see the CR of a CR LF line end"};

// Ends the work on one file. The others are still read.
struct FileFailure : Failure {
  using Failure::Failure;
};

class Input {
 public:
  // The path "-" is standard input.
  Input(std::string_view path, const Arguments& arguments);
  Input(const Input&) = delete;
  Input& operator=(const Input&) = delete;

  const std::string& name() const { return name_; }
  Encoding encoding() const { return encoding_; }
  std::string_view mark() const { return mark_; }  // as it is in the file

  // Both last until the next call, and are empty at the end of the file.
  std::string_view read_lines();
  std::string_view read_all();

  struct Line {
    std::string_view text;
    std::string_view end;  // LF, CR LF, or nothing at the end of the file
  };

  // Removes the first line from text that is not empty.
  Line take_line(std::string_view& lines) const;
  bool keeps_cr() const { return keeps_cr_; }

 private:
  struct Descriptor {
    ~Descriptor();
    int number = 0;
  };

  void read_block(std::string& into);
  void decode_block();
  void read_more();
  std::string_view hand_out(std::size_t size);
  void warn(const std::string& problem, std::string_view example);
  void warn_ill_formed(std::size_t offset);

  std::string name_;
  Descriptor descriptor_;
  Encoding encoding_;
  std::string_view mark_;
  bool keeps_cr_;
  bool at_end_ = false;
  bool warned_ = false;
  std::vector<char> block_;
  std::string raw_;         // not yet decoded
  std::string text_;        // decoded
  std::size_t handed_ = 0;  // how much of text_ the latest call gave out
  std::size_t offset_ = 0;  // in the file, of the first byte not yet checked
};

// The rest of a file with LF for each CR LF, so that a pattern finds the same with either.
class WholeText {
 public:
  explicit WholeText(Input& input);
  WholeText(const WholeText&) = delete;
  WholeText& operator=(const WholeText&) = delete;

  std::string_view text() const { return text_; }
  // A view into text() as it was in the file. Any other view comes back as it is.
  std::string_view original(std::string_view part) const;

 private:
  std::string_view original_;
  std::string_view text_;
  std::string changed_;
  std::vector<std::size_t> dropped_;  // the offset in text_ of each LF that lost its CR
};

// Runs `use` on each file, or on standard input if there are none, until it returns false. A file
// that fails is reported. Returns whether none did.
bool for_each_input(std::vector<std::string_view> paths, const Arguments& arguments,
                    const std::function<bool(Input&)>& use);

}  // namespace unirex::cli
