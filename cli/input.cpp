// Reads with read(2), which returns what a pipe has so far, so results appear as the input does.
#include "input.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <utility>

#include "output.hpp"
#include "scalars.hpp"

namespace unirex::cli {
namespace {

constexpr std::size_t kBlockSize = std::size_t{64} << 10;

}  // namespace

Input::Descriptor::~Descriptor() {
  if (number > STDIN_FILENO) close(number);
}

Input::Input(std::string_view path, const Arguments& arguments)
    : name_(path == "-" ? "(standard input)" : path),
      encoding_(encoding_named(arguments.value("encoding").value_or("utf-8"))),
      keeps_cr_(arguments.has("keep-cr")),
      block_(kBlockSize) {
  if (path != "-") descriptor_.number = open(name_.c_str(), O_RDONLY);
  if (descriptor_.number < 0) throw FileFailure(name_ + ": " + std::strerror(errno));

  while (!at_end_ && may_grow_into_mark(raw_)) read_block(raw_);
  const std::optional<Encoding> guess = guess_utf16(raw_);
  if (const std::optional<ByteOrderMark> mark = find_mark(raw_)) {
    encoding_ = mark->encoding;
    mark_ = mark->bytes;
    offset_ = mark_.size();
    raw_.erase(0, mark_.size());
  } else if (encoding_ == Encoding::utf16) {
    encoding_ = guess.value_or(Encoding::utf16le);
  } else if (guess && !arguments.has("encoding")) {
    const std::size_t offset = std::min(raw_.find('\0'), find_stray(raw_));
    warn("not UTF-8 text at offset " + std::to_string(offset) + ", and it looks like " +
             std::string(name_of(*guess)),
         *guess == Encoding::utf16le ? "utf-16le" : "utf-16be");
  }
  if (encoding_ == Encoding::utf8) {
    text_.swap(raw_);
  } else {
    decode_block();
  }
}

void Input::warn(const std::string& problem, std::string_view example) {
  if (std::exchange(warned_, true)) return;
  report(name_ + ": warning: " + problem + "; name its encoding with --encoding, such as " +
         std::string(example));
}

void Input::warn_ill_formed(std::size_t offset) {
  warn("not valid " + std::string(name_of(encoding_)) + " at offset " + std::to_string(offset),
       "windows-1252");
}

void Input::read_block(std::string& into) {
  flush_output();  // the read may wait
  ssize_t size = 0;
  do {
    size = read(descriptor_.number, block_.data(), block_.size());
  } while (size < 0 && errno == EINTR);
  if (size < 0) throw FileFailure(name_ + ": " + std::strerror(errno));
  at_end_ = size == 0;
  into.append(block_.data(), static_cast<std::size_t>(size));
}

void Input::decode_block() {
  const Decoded decoded = decode(encoding_, raw_, at_end_, text_);
  if (decoded.first_bad != raw_.npos) warn_ill_formed(offset_ + decoded.first_bad);
  raw_.erase(0, decoded.used);
  offset_ += decoded.used;
}

void Input::read_more() {
  if (encoding_ == Encoding::utf8) return read_block(text_);
  read_block(raw_);
  decode_block();
}

// UTF-8 is checked here, where no block ends inside a scalar.
std::string_view Input::hand_out(std::size_t size) {
  const std::string_view text(text_.data(), size);
  if (handed_ == 0 && !keeps_cr_ && text.find('\n') == text.npos &&
      text.find('\r') != text.rfind('\r')) {
    report(name_ + ": warning: CR alone does not end a line, so this is all one line");
  }
  handed_ = size;
  if (encoding_ == Encoding::utf8 && !warned_) {
    if (const std::size_t stray = find_stray(text); stray != text.npos) {
      warn_ill_formed(offset_ + stray);
    }
    offset_ += size;
  }
  return text;
}

std::string_view Input::read_lines() {
  text_.erase(0, handed_);
  for (std::size_t searched = 0; !at_end_; read_more()) {
    const std::size_t last = std::string_view(text_).substr(searched).rfind('\n');
    if (last != text_.npos) return hand_out(searched + last + 1);
    searched = text_.size();
  }
  return hand_out(text_.size());
}

std::string_view Input::read_all() {
  text_.erase(0, handed_);
  while (!at_end_) read_more();
  return hand_out(text_.size());
}

Input::Line Input::take_line(std::string_view& lines) const {
  std::size_t size = std::min(lines.find('\n'), lines.size());
  const std::string_view whole = lines.substr(0, size + 1);
  if (!keeps_cr_ && whole.ends_with("\r\n")) --size;
  lines.remove_prefix(whole.size());
  return {whole.substr(0, size), whole.substr(size)};
}

WholeText::WholeText(Input& input) : original_(input.read_all()), text_(original_) {
  if (input.keeps_cr() || original_.find("\r\n") == original_.npos) return;
  changed_.reserve(original_.size());
  for (std::string_view rest = original_; !rest.empty();) {
    const Input::Line line = input.take_line(rest);
    changed_.append(line.text);
    if (line.end.size() == 2) dropped_.push_back(changed_.size());
    if (!line.end.empty()) changed_.push_back('\n');
  }
  text_ = changed_;
}

std::string_view WholeText::original(std::string_view part) const {
  const std::less<> before;
  if (before(part.data(), text_.data()) || !before(part.data(), text_.data() + text_.size())) {
    return part;
  }
  const auto in_file = [this](std::size_t offset) {
    const auto lost = std::lower_bound(dropped_.begin(), dropped_.end(), offset) - dropped_.begin();
    return offset + static_cast<std::size_t>(lost);
  };
  const auto begin = static_cast<std::size_t>(part.data() - text_.data());
  return original_.substr(in_file(begin), in_file(begin + part.size()) - in_file(begin));
}

bool for_each_input(std::vector<std::string_view> paths, const Arguments& arguments,
                    const std::function<bool(Input&)>& use) {
  if (paths.empty()) paths.emplace_back("-");
  bool all_read = true;
  for (const std::string_view path : paths) {
    try {
      Input input(path, arguments);
      if (!use(input)) break;
    } catch (const FileFailure& failure) {
      report(failure.what());
      all_read = false;
    }
  }
  return all_read;
}

}  // namespace unirex::cli
