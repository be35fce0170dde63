// The one file that differs between operating systems. Windows and POSIX each define the same few
// primitives, and the rest is written on those.
#include "system.hpp"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstdlib>
#include <cstring>
#include <memory>

#include "failure.hpp"

#ifdef _WIN32
#ifndef NOMINMAX
#define NOMINMAX
#endif
#include <io.h>
#include <windows.h>
// This needs windows.h first.
#include <shellapi.h>
#else
#include <dirent.h>
#include <unistd.h>
#endif

#ifdef UNIREX_HAS_ICONV
#include <iconv.h>
#endif

namespace unirex::cli {
namespace {

// The most bytes that one call reads or writes. Windows counts them in an int.
constexpr std::size_t kLargestTransfer = std::size_t{1} << 30;

[[noreturn]] void fail_on(const std::string& path) {
  const char* cause = std::strerror(errno);
  throw FileFailure(path + ": " + cause);
}

}  // namespace

#ifdef _WIN32

namespace {

std::wstring to_utf16(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const auto size = static_cast<int>(text.size());
  const int used = MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size);
  wide.resize(static_cast<std::size_t>(used));
  return wide;
}

std::string to_utf8(std::wstring_view wide) {
  std::string text(3 * wide.size(), '\0');
  const int used =
      WideCharToMultiByte(CP_UTF8, 0, wide.data(), static_cast<int>(wide.size()), text.data(),
                          static_cast<int>(text.size()), nullptr, nullptr);
  text.resize(static_cast<std::size_t>(used));
  return text;
}

HANDLE handle_of(int descriptor) { return reinterpret_cast<HANDLE>(_get_osfhandle(descriptor)); }

// _isatty would also say yes to NUL.
bool is_terminal(int descriptor) {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(descriptor), &mode) != 0;
}

bool enable_color() {
  DWORD mode = 0;
  return GetConsoleMode(handle_of(1), &mode) != 0 &&
         SetConsoleMode(handle_of(1), mode | ENABLE_VIRTUAL_TERMINAL_PROCESSING) != 0;
}

int open_file(const std::string& path, int flags) {
  const int descriptor = _wopen(to_utf16(path).c_str(), flags | _O_BINARY, _S_IREAD | _S_IWRITE);
  if (descriptor < 0 && errno == EACCES && is_directory(path)) errno = EISDIR;
  return descriptor;
}

int close_file(int descriptor) { return _close(descriptor); }
bool is_regular_file(int descriptor) {
  return GetFileType(handle_of(descriptor)) == FILE_TYPE_DISK;
}
void seek_by(int descriptor, std::int64_t distance) { _lseeki64(descriptor, distance, SEEK_CUR); }

bool is_same_file(int first, int second) {
  BY_HANDLE_FILE_INFORMATION one;
  BY_HANDLE_FILE_INFORMATION other;
  return GetFileInformationByHandle(handle_of(first), &one) != 0 &&
         GetFileInformationByHandle(handle_of(second), &other) != 0 &&
         one.dwVolumeSerialNumber == other.dwVolumeSerialNumber &&
         one.nFileIndexHigh == other.nFileIndexHigh && one.nFileIndexLow == other.nFileIndexLow;
}

// A console is read and written in UTF-16, so its code page does not matter.
std::ptrdiff_t read_some(int descriptor, char* buffer, std::size_t capacity) {
  if (!is_terminal(descriptor)) return _read(descriptor, buffer, static_cast<unsigned>(capacity));
  constexpr wchar_t kControlZ = 0x1A;
  std::wstring wide(std::min<std::size_t>(capacity / 3, 8192), L'\0');
  DWORD count = 0;
  if (ReadConsoleW(handle_of(descriptor), wide.data(), static_cast<DWORD>(wide.size()), &count,
                   nullptr) == 0) {
    errno = EIO;
    return -1;
  }
  if (wide[0] == kControlZ) return 0;
  wide.resize(count);
  return static_cast<std::ptrdiff_t>(to_utf8(wide).copy(buffer, capacity));
}

std::ptrdiff_t write_some(int descriptor, std::string_view text) {
  if (!is_terminal(descriptor)) {
    const int count = _write(descriptor, text.data(), static_cast<unsigned>(text.size()));
    // The reader of a pipe has gone, which elsewhere ends the process quietly with SIGPIPE.
    if (count < 0 && (_doserrno == ERROR_NO_DATA || _doserrno == ERROR_BROKEN_PIPE)) {
      std::_Exit(kTrouble);
    }
    return count;
  }
  const std::wstring wide = to_utf16(text);
  DWORD count = 0;
  for (std::size_t done = 0; done < wide.size(); done += count) {
    if (WriteConsoleW(handle_of(descriptor), wide.data() + done,
                      static_cast<DWORD>(wide.size() - done), &count, nullptr) == 0) {
      errno = EIO;
      return -1;
    }
  }
  return static_cast<std::ptrdiff_t>(text.size());
}

}  // namespace

// argv is in the ANSI code page, which lacks most characters.
std::vector<std::string> start_process(int /*argc*/, char** /*argv*/) {
  for (const int descriptor : {0, 1, 2}) _setmode(descriptor, _O_BINARY);
  enable_color();
  int count = 0;
  wchar_t** wide = CommandLineToArgvW(GetCommandLineW(), &count);
  std::vector<std::string> words;
  for (int i = 1; i < count; ++i) words.push_back(to_utf8(wide[i]));
  LocalFree(wide);
  return words;
}

bool is_directory(const std::string& path) {
  const DWORD attributes = GetFileAttributesW(to_utf16(path).c_str());
  return attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0;
}

bool is_path_separator(char letter) { return letter == '/' || letter == '\\'; }

std::vector<DirectoryEntry> list_directory(const std::string& path) {
  std::vector<DirectoryEntry> entries;
  WIN32_FIND_DATAW found;
  const HANDLE search = FindFirstFileW(to_utf16(path + "\\*").c_str(), &found);
  if (search == INVALID_HANDLE_VALUE) {
    if (GetLastError() == ERROR_FILE_NOT_FOUND) return entries;  // the root of an empty drive
    errno = GetLastError() == ERROR_ACCESS_DENIED ? EACCES : ENOENT;
    fail_on(path);
  }
  const std::unique_ptr<void, decltype(&FindClose)> closer(search, FindClose);
  do {
    const std::string name = to_utf8(found.cFileName);
    // Other reparse points, such as files kept in a cloud, are no links.
    const bool is_link = (found.dwFileAttributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 &&
                         IsReparseTagNameSurrogate(found.dwReserved0);
    if (name == "." || name == ".." || is_link) continue;
    entries.push_back({name, (found.dwFileAttributes & FILE_ATTRIBUTE_DIRECTORY) != 0});
  } while (FindNextFileW(search, &found) != 0);
  return entries;
}

#else

namespace {

bool is_terminal(int descriptor) { return isatty(descriptor) != 0; }
bool enable_color() { return is_terminal(STDOUT_FILENO); }
int open_file(const std::string& path, int flags) { return open(path.c_str(), flags, 0666); }
int close_file(int descriptor) { return close(descriptor); }

bool is_regular_file(int descriptor) {
  struct stat status {};
  return fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode);
}

void seek_by(int descriptor, std::int64_t distance) {
  lseek(descriptor, static_cast<off_t>(distance), SEEK_CUR);
}

bool is_same_file(int first, int second) {
  struct stat one {};
  struct stat other {};
  return fstat(first, &one) == 0 && fstat(second, &other) == 0 && one.st_dev == other.st_dev &&
         one.st_ino == other.st_ino;
}

std::ptrdiff_t read_some(int descriptor, char* buffer, std::size_t capacity) {
  return read(descriptor, buffer, capacity);
}

std::ptrdiff_t write_some(int descriptor, std::string_view text) {
  return write(descriptor, text.data(), text.size());
}

}  // namespace

std::vector<std::string> start_process(int argc, char** argv) {
  return {argv + std::min(argc, 1), argv + argc};
}

bool is_directory(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISDIR(status.st_mode);
}

bool is_path_separator(char letter) { return letter == '/'; }

std::vector<DirectoryEntry> list_directory(const std::string& path) {
  const std::unique_ptr<DIR, int (*)(DIR*)> directory(opendir(path.c_str()), closedir);
  if (!directory) fail_on(path);
  std::vector<DirectoryEntry> entries;
  while (true) {
    errno = 0;
    const dirent* entry = readdir(directory.get());
    if (entry == nullptr) break;
    const std::string name = entry->d_name;
    if (name == "." || name == "..") continue;
    struct stat status {};
    // An entry that cannot be examined is listed, so that opening it reports the cause.
    if (fstatat(dirfd(directory.get()), entry->d_name, &status, AT_SYMLINK_NOFOLLOW) != 0 ||
        S_ISREG(status.st_mode) || S_ISDIR(status.st_mode)) {
      entries.push_back({name, S_ISDIR(status.st_mode)});
    }
  }
  if (errno != 0) fail_on(path);
  return entries;
}

#endif

namespace {

bool write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const std::ptrdiff_t count = write_some(descriptor, text.substr(0, kLargestTransfer));
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) text.remove_prefix(static_cast<std::size_t>(count));
  }
  return true;
}

}  // namespace

bool write_to(Stream stream, std::string_view text) {
  return write_all(static_cast<int>(stream), text);
}

bool output_is_terminal() {
  static const bool answer = is_terminal(static_cast<int>(Stream::output));
  return answer;
}

bool output_shows_color() {
  const char* terminal = std::getenv("TERM");
  return enable_color() && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

File::File(std::string_view path) : name_(path == "-" ? "(standard input)" : path) {
  if (path != "-") descriptor_ = open_file(name_, O_RDONLY);
  if (descriptor_ < 0) fail_on(name_);
  is_regular_ = is_regular_file(descriptor_);
}

File::~File() {
  if (descriptor_ != 0) close_file(descriptor_);
}

std::size_t File::read(char* buffer, std::size_t capacity) {
  while (true) {
    const std::ptrdiff_t count =
        read_some(descriptor_, buffer, std::min(capacity, kLargestTransfer));
    if (count >= 0) return static_cast<std::size_t>(count);
    if (errno != EINTR) fail_on(name_);
  }
}

void File::unread(std::uint64_t count) const {
  if (is_regular_) seek_by(descriptor_, -static_cast<std::int64_t>(count));
}

bool File::is_also_output() const {
  constexpr int kOutput = static_cast<int>(Stream::output);
  static const bool output_is_regular = is_regular_file(kOutput);
  return is_regular_ && output_is_regular && is_same_file(descriptor_, kOutput);
}

void write_file(const std::string& path, std::string_view text) {
  const int descriptor = open_file(path, O_WRONLY | O_CREAT | O_TRUNC);
  if (descriptor < 0) fail_on(path);
  const bool written = write_all(descriptor, text);
  const int cause = errno;
  if (close_file(descriptor) == 0 && written) return;
  if (!written) errno = cause;
  fail_on(path);
}

#ifdef UNIREX_HAS_ICONV

bool Converter::is_available() { return true; }

Converter::Converter(const std::string& from, const std::string& to) {
  iconv_t state = iconv_open(to.c_str(), from.c_str());
  if (reinterpret_cast<std::intptr_t>(state) != -1) state_ = state;
}

Converter::~Converter() {
  if (state_ != nullptr) iconv_close(static_cast<iconv_t>(state_));
}

Converter::Stop Converter::convert(std::string_view& text, std::string& out) {
  while (!text.empty()) {
    char buffer[16384];
    char* from = const_cast<char*>(text.data());  // iconv only reads it
    char* to = buffer;
    std::size_t left = text.size();
    std::size_t room = sizeof buffer;
    const bool stopped = iconv(static_cast<iconv_t>(state_), &from, &left, &to, &room) == SIZE_MAX;
    const int cause = errno;
    out.append(buffer, to);
    text.remove_prefix(text.size() - left);
    if (stopped && cause != E2BIG) {
      return cause == EINVAL ? Stop::unfinished_character : Stop::bad_character;
    }
  }
  return Stop::done;
}

void Converter::finish(std::string& out) {
  char buffer[64];
  char* to = buffer;
  std::size_t room = sizeof buffer;
  iconv(static_cast<iconv_t>(state_), nullptr, nullptr, &to, &room);
  out.append(buffer, to);
}

#else

// No Converter is ever usable.
bool Converter::is_available() { return false; }
Converter::Converter(const std::string& /*from*/, const std::string& /*to*/) {}
Converter::~Converter() = default;
Converter::Stop Converter::convert(std::string_view& /*text*/, std::string& /*out*/) {
  return Stop::bad_character;
}
void Converter::finish(std::string& /*out*/) {}

#endif

}  // namespace unirex::cli
