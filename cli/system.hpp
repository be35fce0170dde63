// All that the command needs from the operating system. Arguments and paths are UTF-8 everywhere,
// and files and pipes carry their bytes unchanged.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace unirex::cli {

// Sets up the standard streams, and returns the arguments after the program's name.
std::vector<std::string> start_process(int argc, char** argv);

enum class Stream { output = 1, errors = 2 };

// Sets errno if it fails.
bool write_to(Stream stream, std::string_view text);
bool output_is_terminal();
bool output_shows_color();

// Whatever takes a path throws a FileFailure that names it.

class File {
 public:
  // The path "-" is standard input.
  explicit File(std::string_view path);
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  const std::string& name() const { return name_; }
  // Returns what a pipe or terminal has so far, and 0 only at the end.
  std::size_t read(char* buffer, std::size_t capacity);
  // Leaves the last bytes read to the next reader of a regular file.
  void unread(std::uint64_t count) const;
  bool is_regular() const { return is_regular_; }
  bool is_also_output() const;

 private:
  std::string name_;
  int descriptor_ = 0;
  bool is_regular_ = false;
};

void write_file(const std::string& path, std::string_view text);

struct DirectoryEntry {
  std::string name;
  bool is_directory;
};

bool is_directory(const std::string& path);
bool is_path_separator(char letter);
// Its regular files and directories, without links and devices, in the system's order.
std::vector<DirectoryEntry> list_directory(const std::string& path);

// The system's iconv, from one encoding to another.
class Converter {
 public:
  enum class Stop { done, unfinished_character, bad_character };

  static bool is_available();

  Converter(const std::string& from, const std::string& to);
  Converter(const Converter&) = delete;
  Converter& operator=(const Converter&) = delete;
  ~Converter();

  // False if the system lacks one of the encodings.
  explicit operator bool() const { return state_ != nullptr; }
  // Removes what it converts from `text`, and appends the result to `out`.
  Stop convert(std::string_view& text, std::string& out);
  // Appends what an encoding with shift states or combining marks has held back.
  void finish(std::string& out);

 private:
  void* state_ = nullptr;
};

}  // namespace unirex::cli
