// A tokenizer asks the searcher of its mode for the longest match at each place. There is one
// searcher for each mode, kept through the text, since what it remembers makes the whole linear.
// The C functions are the implementation, and Tokenizer wraps them.
#include <utility>

#include "api/c_types.hpp"
#include "lexer/locator.hpp"
#include "lexer/rules.hpp"
#include "unirex/c/lexer.h"

using namespace unirex;
using namespace unirex::detail;

struct unirex_tokenizer {
  struct Slot {
    Searcher* searcher;  // null until its mode is entered
  };

  unirex_tokenizer(const unirex_lexer& compiled, const MatcherOptions& given)
      : lexer(compiled), options(given) {}
  ~unirex_tokenizer() {
    for (const Slot& slot : searchers) destroy(options.allocator, slot.searcher);
  }

  void reset(std::string_view given);
  ErrorCode enter(Mode target);
  ErrorCode change_mode(ModeAction action, Mode target);
  int next(unirex_token& token);
  int give(unirex_token& token, int id, const u8* begin, ErrorCode error);
  int give_failure(unirex_token& token, ErrorCode error);
  int give_unmatched(unirex_token& token);

  const unirex_lexer& lexer;
  MatcherOptions options;
  Vector<Slot> searchers{options.allocator};  // by mode
  Vector<Mode> stack{options.allocator};
  Mode mode = 0;
  Searcher* searcher = nullptr;
  Bytes text;
  const u8* at = nullptr;
  Searcher::Token ahead{};  // the match at `at`, if the search for the end of an error found it
  Locator locator;
};

void unirex_tokenizer::reset(std::string_view given) {
  text = to_bytes(given);
  at = text.first;
  for (const Slot& slot : searchers) {
    if (slot.searcher != nullptr) slot.searcher->reset(text.first, text);
  }
  locator.reset(text);
  stack.clear();
  static_cast<void>(enter(0));  // which has a searcher from the start
}

ErrorCode unirex_tokenizer::enter(Mode target) {
  if (target >= searchers.size()) return ErrorCode::bad_mode;
  Searcher*& entered = searchers[target].searcher;
  if (entered == nullptr) {
    entered = create<Searcher>(options.allocator, *lexer.modes[target].program, options);
    if (entered == nullptr) return ErrorCode::out_of_memory;
    entered->reset(text.first, text);
  }
  if (searcher != nullptr)
    entered->environment().meter.take_interval_from(searcher->environment().meter);
  mode = target;
  searcher = entered;
  ahead = {};
  return ErrorCode::none;
}

ErrorCode unirex_tokenizer::change_mode(ModeAction action, Mode target) {
  if (action == ModeAction::stay) return ErrorCode::none;
  if (action == ModeAction::set) return enter(target);
  if (action == ModeAction::pop) return stack.empty() ? ErrorCode::bad_mode : enter(stack.pop());
  if (action != ModeAction::push) return ErrorCode::bad_argument;
  if (!stack.push(mode)) return ErrorCode::out_of_memory;
  const ErrorCode error = enter(target);
  if (error != ErrorCode::none) stack.pop();
  return error;
}

// Fills in a token that ends at `at`.
inline int unirex_tokenizer::give(unirex_token& token, int id, const u8* begin, ErrorCode error) {
  const Locator::Place place = locator.locate(begin);
  token.id = id;
  token.span = {static_cast<size_t>(begin - text.first), static_cast<size_t>(at - text.first)};
  token.line = place.line;
  token.column = place.column;
  return error == ErrorCode::none ? 1 : to_c(error);
}

int unirex_tokenizer::give_failure(unirex_token& token, ErrorCode error) {
  const int result = give(token, 0, at, error);
  if (error != ErrorCode::cancelled) at = text.last;
  return result;
}

// A searcher finds nothing inside an element, so trying every byte serves every level.
int unirex_tokenizer::give_unmatched(unirex_token& token) {
  const u8* begin = at;
  while (++at != text.last) {
    ahead = searcher->longest(at);
    if (ahead.end != nullptr || ahead.error != ErrorCode::none) break;
  }
  if (ahead.error == ErrorCode::cancelled) {
    at = begin;
    return give_failure(token, std::exchange(ahead, {}).error);
  }
  return give(token, 0, begin, ErrorCode::unmatched_text);
}

UNIREX_ALWAYS_INLINE inline int unirex_tokenizer::next(unirex_token& token) {
  while (at != text.last) {
    const Searcher::Token found =
        ahead.end == nullptr ? searcher->longest(at) : std::exchange(ahead, {});
    if (found.end == nullptr) {
      return found.error != ErrorCode::none ? give_failure(token, found.error)
                                            : give_unmatched(token);
    }
    const unirex_lexer::Effect& effect = lexer.effects[found.rule];
    ErrorCode error = ErrorCode::none;
    if (effect.action != ModeAction::stay) {
      error = change_mode(effect.action, effect.target);
      if (error == ErrorCode::out_of_memory) return give_failure(token, error);
    }
    const u8* begin = std::exchange(at, found.end);
    if (!effect.skip || error != ErrorCode::none) return give(token, effect.id, begin, error);
  }
  return 0;
}

namespace {

unirex_tokenizer* make_tokenizer(const unirex_lexer* lexer, const MatcherOptions& given) {
  if (lexer == nullptr) return nullptr;
  const MatcherOptions options = resolve(given, *lexer->modes[0].program);
  auto* tokenizer = create<unirex_tokenizer>(options.allocator, *lexer, options);
  if (tokenizer == nullptr) return nullptr;
  if (tokenizer->searchers.resize(lexer->modes.size()) && tokenizer->enter(0) == ErrorCode::none) {
    return tokenizer;
  }
  unirex_tokenizer_free(tokenizer);
  return nullptr;
}

}  // namespace

unirex_tokenizer* unirex_tokenizer_new(const unirex_lexer* lexer,
                                       const unirex_matcher_options* options) {
  return make_tokenizer(lexer, from_c(options));
}

void unirex_tokenizer_free(unirex_tokenizer* tokenizer) {
  if (tokenizer != nullptr) destroy(tokenizer->options.allocator, tokenizer);
}

void unirex_tokenizer_reset(unirex_tokenizer* tokenizer, const char* text, size_t length) {
  tokenizer->reset({text, length});
}

int unirex_next_token(unirex_tokenizer* tokenizer, unirex_token* token) {
  return tokenizer->next(*token);
}

uint32_t unirex_tokenizer_mode(const unirex_tokenizer* tokenizer) { return tokenizer->mode; }

size_t unirex_tokenizer_depth(const unirex_tokenizer* tokenizer) { return tokenizer->stack.size(); }

int unirex_tokenizer_change_mode(unirex_tokenizer* tokenizer, unirex_mode_action action,
                                 uint32_t target) {
  return to_c(tokenizer->change_mode(enum_from_c<ModeAction>(action), target));
}

uint64_t unirex_tokenizer_steps(const unirex_tokenizer* tokenizer) {
  u64 steps = 0;
  for (const auto& slot : tokenizer->searchers) {
    if (slot.searcher != nullptr) steps += slot.searcher->steps();
  }
  return steps;
}

namespace unirex {

Tokenizer::Tokenizer(const Lexer& lexer, const MatcherOptions& options)
    : lexer_(lexer.c_lexer()), options_(options) {
  reset({});
}

Tokenizer::Tokenizer(Tokenizer&& other) noexcept { *this = std::move(other); }

Tokenizer& Tokenizer::operator=(Tokenizer&& other) noexcept {
  std::swap(lexer_, other.lexer_);
  std::swap(options_, other.options_);
  std::swap(state_, other.state_);
  std::swap(failure_, other.failure_);
  std::swap(token_, other.token_);
  return *this;
}

Tokenizer::~Tokenizer() { unirex_tokenizer_free(state_); }

// A Tokenizer made while memory was short recovers here.
void Tokenizer::reset(TextView text) {
  if (state_ == nullptr) state_ = make_tokenizer(lexer_, options_);
  if (state_ != nullptr) return state_->reset(text);
  failure_ = lexer_ != nullptr ? ErrorCode::out_of_memory : ErrorCode::bad_argument;
}

const Token& Tokenizer::next() {
  if (state_ == nullptr) {
    const ErrorCode failure = std::exchange(failure_, ErrorCode::none);
    return token_ = failure != ErrorCode::none ? Token{0, failure, {0, 0}, {}, 1, 1} : Token{};
  }
  unirex_token token;
  const int result = state_->next(token);
  if (result == 0) return token_ = {};
  const Span span{token.span.begin, token.span.end};
  return token_ = {token.id,   static_cast<ErrorCode>(result < 0 ? -result : 0),
                   span,       {to_view(state_->text).data() + span.begin, span.size()},
                   token.line, token.column};
}

Mode Tokenizer::mode() const { return state_ != nullptr ? state_->mode : 0; }

std::size_t Tokenizer::depth() const { return state_ != nullptr ? state_->stack.size() : 0; }

Error Tokenizer::change_mode(ModeAction action, Mode target) {
  if (state_ != nullptr) return error_of(state_->change_mode(action, target));
  return lexer_ != nullptr ? kOutOfMemory : error_of(ErrorCode::bad_argument);
}

std::uint64_t Tokenizer::steps() const {
  return state_ != nullptr ? unirex_tokenizer_steps(state_) : 0;
}

}  // namespace unirex
