// A read returns what a pipe has so far, so results appear as the input does.
#include "input.hpp"

#include <algorithm>
#include <cctype>
#include <cstring>
#include <functional>
#include <utility>

#include "byte_order.hpp"
#include "output.hpp"
#include "scalars.hpp"

namespace unirex::cli {
namespace {

constexpr std::size_t kBlockSize = std::size_t{96} << 10;

// Other encodings that pass for UTF-8 do so with control characters: UTF-16, or ISO 2022.
bool is_plain_utf8(std::string_view text) {
  return find_stray(text) == text.npos &&
         std::none_of(text.begin(), text.end(), [](unsigned char byte) {
           return byte < ' ' && byte != '\t' && byte != '\n' && byte != '\r';
         });
}

std::string lower_case(std::string text) {
  for (char& letter : text) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  return text;
}

}  // namespace

InputOptions::InputOptions(const Arguments& arguments)
    : encoding(arguments.value("encoding").value_or("")),
      keeps_cr(arguments.has("keep-cr")),
      warns(!arguments.has("no-messages")) {
  if (arguments.has("encoding") && Codec(encoding).encoding() == Encoding::none) keeps_cr = true;
}

char* Input::Buffer::make_room(std::size_t count) {
  if (storage.size() < size + count) storage.resize(size + count);
  return storage.data() + size;
}

void Input::Buffer::drop(std::size_t count) {
  size -= count;
  std::memmove(storage.data(), storage.data() + count, size);
}

Input::Input(std::string_view path, const InputOptions& options)
    : file_(path),
      options_(options),
      codec_(options.encoding.empty() ? Codec(Encoding::utf8) : Codec(options.encoding)) {
  if (codec_.encoding() != Encoding::none) choose_encoding();
  if (codec_.converts()) {
    decode_block();
  } else {
    std::swap(text_, raw_);
  }
}

void Input::choose_encoding() {
  while (!at_end_ && (options_.prefers_utf8 || may_grow_into_mark(raw_.view()))) read_block(raw_);
  const std::string_view start = raw_.view();
  if (const std::optional<ByteOrderMark> mark = find_mark(start)) {
    codec_ = Codec(mark->encoding);
    mark_ = mark->bytes;
    raw_.drop(mark_.size());
  } else if (options_.prefers_utf8 && is_plain_utf8(start)) {
    codec_ = Codec(Encoding::utf8);
  } else if (codec_.encoding() == Encoding::utf16 || codec_.encoding() == Encoding::utf32) {
    choose_byte_order();
  } else if (options_.encoding.empty()) {
    const std::optional<Encoding> guess = guess_wide_encoding(start);
    if (!guess) return;
    const std::string guessed = Codec(*guess).name();
    const std::size_t offset = std::min(start.find('\0'), find_stray(start));
    warn_of_encoding(
        "not UTF-8 text at offset " + std::to_string(offset) + ", and it looks like " + guessed,
        lower_case(guessed));
  }
}

void Input::choose_byte_order() {
  // A pipe's first bytes may be too few. A whole line is nearly always enough.
  constexpr std::size_t kFewest = 4;
  ByteOrder order = guess_byte_order(codec_.encoding(), raw_.view());
  while (!at_end_ && raw_.size < kOrderSample && (!order.is_clear || raw_.size < kFewest)) {
    read_block(raw_);
    order = guess_byte_order(codec_.encoding(), raw_.view());
  }
  const std::string open = lower_case(codec_.name());
  codec_ = Codec(order.encoding);
  if (order.is_clear) return;
  warn("the byte order is unclear, so it is read as " + codec_.name() + "; say --encoding " + open +
       "le or " + open + "be");
}

void Input::warn(const std::string& problem) {
  if (options_.warns) report(name() + ": warning: " + problem);
}

void Input::warn_of_encoding(const std::string& problem, std::string_view example) {
  if (std::exchange(warned_, true)) return;
  warn(problem + "; name its encoding with --encoding, such as " + std::string(example));
}

void Input::warn_ill_formed(std::uint64_t offset) {
  warn_of_encoding("not valid " + codec_.name() + " at offset " + std::to_string(offset),
                   "windows-1252");
}

void Input::read_block(Buffer& into) {
  if (!file_.is_regular() || output_is_terminal()) flush_output();  // someone may be waiting
  const std::size_t count = file_.read(into.make_room(kBlockSize), kBlockSize);
  into.size += count;
  bytes_read_ += count;
  at_end_ = count == 0;
}

void Input::decode_block() {
  std::string text;
  const Decoded decoded = codec_.decode(raw_.view(), at_end_, options_.bad_bytes, text);
  if (decoded.first_bad != text.npos) {
    has_stand_ins_ = true;
    warn_ill_formed(bytes_read_ - raw_.size + decoded.first_bad);
  }
  raw_.drop(decoded.used);
  text_.size += text.copy(text_.make_room(text.size()), text.size());
}

void Input::read_more() {
  if (!codec_.converts()) return read_block(text_);
  read_block(raw_);
  decode_block();
}

std::uint64_t Input::offset_of(const char* place) const {
  return bytes_read_ - text_.size + static_cast<std::size_t>(place - text_.view().data());
}

// UTF-8 is checked here, where no block ends inside a scalar. A binary file has no encoding to
// name, so it gets no warning.
std::string_view Input::hand_out(std::size_t size) {
  const std::string_view text = text_.view().substr(0, size);
  const auto is_binary = [text] { return text.find('\0') != text.npos; };
  if (handed_ == 0) {
    warned_ = warned_ || (!codec_.converts() && is_binary());
    if (!keeps_cr() && text.find('\n') == text.npos && text.find('\r') != text.rfind('\r') &&
        !is_binary()) {
      warn("CR alone does not end a line, so this is all one line");
    }
  }
  handed_ = size;
  if (codec_.encoding() == Encoding::utf8 && options_.warns && !warned_) {
    if (const std::size_t stray = find_stray(text); stray != text.npos) {
      warn_ill_formed(offset_of(&text[stray]));
    }
  }
  return text;
}

std::string_view Input::read_lines() {
  text_.drop(handed_);
  for (std::size_t searched = 0; !at_end_; read_more()) {
    const std::string_view fresh = text_.view().substr(searched);
    if (const std::size_t whole = line_begin(fresh, fresh.size()); whole != 0) {
      return hand_out(searched + whole);
    }
    searched = text_.size;
  }
  return hand_out(text_.size);
}

std::string_view Input::read_all() {
  text_.drop(handed_);
  while (!at_end_) read_more();
  return hand_out(text_.size);
}

std::vector<std::string_view> Input::read_list() {
  while (!at_end_) read_more();
  if (!keeps_cr() && text_.view().find('\n') == std::string_view::npos) {
    std::replace(text_.storage.begin(), text_.storage.end(), '\r', '\n');
  }
  std::vector<std::string_view> lines;
  for (std::string_view rest = read_all(); !rest.empty();) lines.push_back(take_line(rest).text);
  return lines;
}

WholeText::WholeText(Input& input) : original_(input.read_all()), text_(original_) {
  if (input.keeps_cr() || original_.find("\r\n") == original_.npos) return;
  changed_.reserve(original_.size());
  for (std::string_view rest = original_; !rest.empty();) {
    const Line line = input.take_line(rest);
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

}  // namespace unirex::cli
