// The one place that reads files. It hands out whole lines of UTF-8, with no byte-order mark, and
// holds only one block and the longest line at a time.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "arguments.hpp"
#include "encoding.hpp"
#include "lines.hpp"
#include "system.hpp"

namespace unirex::cli {

inline constexpr Option kEncodingOption{
    0, "encoding", "NAME", "of unmarked files, such as utf-16, latin-1 or gbk; none for raw bytes"};
inline constexpr Option kKeepCrOption{0, "keep-cr", "",
                                      "let patterns see the CR of a CR LF line end"};

struct InputOptions {
  // Throws a UsageFailure for an unknown encoding.
  explicit InputOptions(const Arguments& arguments);

  std::string_view encoding;  // empty if none is named
  bool keeps_cr;
  bool warns;
  BadBytes bad_bytes = BadBytes::mark;
  // For patterns that come with a text. They are often UTF-8 where the text is not, so the named
  // encoding counts only if the file is not plain UTF-8.
  bool prefers_utf8 = false;
};

class Input {
 public:
  // The path "-" is standard input.
  Input(std::string_view path, const InputOptions& options);

  const File& file() const { return file_; }
  const std::string& name() const { return file_.name(); }
  Codec& codec() { return codec_; }
  std::string_view mark() const { return mark_; }  // as it is in the file
  bool keeps_cr() const { return options_.keeps_cr; }
  // Whether the text holds stray bytes that stand for something else in the file.
  bool has_stand_ins() const { return has_stand_ins_; }

  // Both last until the next call, and are empty at the end of the file.
  std::string_view read_lines();
  std::string_view read_all();
  // The lines of a file of patterns or rules, without their ends. If it has no LF, CR ends a line.
  std::vector<std::string_view> read_list();

  Line take_line(std::string_view& lines) const { return cli::take_line(lines, keeps_cr()); }

  // For a file that needs no decoding: the offset of a place in what read_lines gave, and a way to
  // leave all from an offset on to the next reader of the file.
  std::uint64_t offset_of(const char* place) const;
  void unread_from(std::uint64_t offset) const { file_.unread(bytes_read_ - offset); }

 private:
  // Bytes that are added at the back and dropped at the front. Reads go straight into its spare
  // room.
  struct Buffer {
    std::string_view view() const { return {storage.data(), size}; }
    char* make_room(std::size_t count);
    void drop(std::size_t count);

    std::string storage;
    std::size_t size = 0;
  };

  void choose_encoding();
  void choose_byte_order();
  void read_block(Buffer& into);
  void decode_block();
  void read_more();
  std::string_view hand_out(std::size_t size);
  void warn(const std::string& problem);
  void warn_of_encoding(const std::string& problem, std::string_view example);
  void warn_ill_formed(std::uint64_t offset);

  File file_;
  InputOptions options_;
  Codec codec_;
  std::string_view mark_;
  bool at_end_ = false;
  bool warned_ = false;  // of the encoding
  bool has_stand_ins_ = false;
  Buffer raw_;  // not yet decoded
  Buffer text_;
  std::size_t handed_ = 0;  // how much of text_ the latest call gave out
  std::uint64_t bytes_read_ = 0;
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

}  // namespace unirex::cli
