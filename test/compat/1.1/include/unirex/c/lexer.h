/* Splices and tokenizing from C. */
#ifndef UNIREX_C_LEXER_H
#define UNIREX_C_LEXER_H

#include "regex.h"
#include "set.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Definitions: the values of {{name}} and [:name:]. They keep copies of what they are given, and
   are needed only while compiling. A definition may use those added before it. */

/* Either argument may be NULL. Returns NULL when memory is short. */
UNIREX_API unirex_definitions* unirex_definitions_new(const unirex_allocator* allocator,
                                                      const unirex_limits* limits);
UNIREX_API void unirex_definitions_free(unirex_definitions* definitions);

/* Each returns 0 or a negative error, and `error` may be NULL. Patterns are in the lexer syntax. */
UNIREX_API int unirex_define_regex(unirex_definitions* definitions, const char* name,
                                   size_t name_length, const char* pattern, size_t length,
                                   unirex_error* error);
UNIREX_API int unirex_define_set(unirex_definitions* definitions, const char* name,
                                 size_t name_length, const char* pattern, size_t length,
                                 unirex_error* error);
UNIREX_API int unirex_define_unicode_set(unirex_definitions* definitions, const char* name,
                                         size_t name_length, const unirex_set* set,
                                         unirex_error* error);
/* The POSIX sets, xidStart and xidContinue. */
UNIREX_API void unirex_define_posix(unirex_definitions* definitions);

/* Lexers */

typedef struct unirex_lexer unirex_lexer;

/* Modes are numbered from 0, where a text starts, with no gaps. */
#define UNIREX_EVERY_MODE UINT32_MAX

typedef enum {
  UNIREX_MODE_STAY,
  UNIREX_MODE_SET,
  UNIREX_MODE_PUSH,
  UNIREX_MODE_POP
} unirex_mode_action;

enum {
  UNIREX_RULE_SKIP = 1 << 0,            /* its matches give no token */
  UNIREX_RULE_STANDARD_SYNTAX = 1 << 1, /* instead of the lexer syntax */
  UNIREX_RULE_ICU_SYNTAX = 1 << 2,      /* likewise */
  UNIREX_RULE_IGNORE_CASE = 1 << 3,
  UNIREX_RULE_PCRE_SYNTAX = 1 << 4
};

typedef struct {
  unirex_text pattern;
  int id; /* of its tokens */
  uint32_t flags;
  uint32_t mode; /* where it applies, or UNIREX_EVERY_MODE */
  unirex_mode_action action;
  uint32_t target; /* of set and push */
  unirex_level level;
  /* Patterns for the text after the match. An empty one sets no condition. */
  unirex_text followed_by;
  unirex_text not_followed_by;
  size_t reserved[2];
} unirex_rule;

typedef struct {
  const unirex_definitions* definitions;
  unirex_limits limits; /* program_size bounds all the modes together */
  unirex_allocator allocator;
  size_t reserved[4];
} unirex_lexer_options;

typedef struct {
  unirex_error error;
  size_t rule;         /* its index, or SIZE_MAX if no one rule is at fault */
  unirex_text pattern; /* that of its patterns which the error's offset refers to */
} unirex_rule_fault;

/* options and fault may be NULL. Returns NULL on failure. */
UNIREX_API unirex_lexer* unirex_lexer_compile(const unirex_rule* rules, size_t count,
                                              const unirex_lexer_options* options,
                                              unirex_rule_fault* fault);
UNIREX_API void unirex_lexer_free(unirex_lexer* lexer);

/* Tokenizing */

typedef struct unirex_tokenizer unirex_tokenizer;

typedef struct {
  int id;
  unirex_span span;
  size_t line;   /* from 1 */
  size_t column; /* from 1, in grapheme clusters */
  size_t reserved[2];
} unirex_token;

/* The lexer must outlive the tokenizer. Returns NULL when memory is short. */
UNIREX_API unirex_tokenizer* unirex_tokenizer_new(const unirex_lexer* lexer,
                                                  const unirex_matcher_options* options);
UNIREX_API void unirex_tokenizer_free(unirex_tokenizer* tokenizer);
/* Starts on a text, in mode 0. */
UNIREX_API void unirex_tokenizer_reset(unirex_tokenizer* tokenizer, const char* text,
                                       size_t length);

/* The next token: 1, or 0 after the last, or a negative error, whose place is then in `token`.
   Tokens go on after UNIREX_UNMATCHED_TEXT, which spans all the text up to the next match, and
   after UNIREX_BAD_MODE, a token whose rule found no mode to pop. Any other error ends them. */
UNIREX_API int unirex_next_token(unirex_tokenizer* tokenizer, unirex_token* token);

UNIREX_API uint32_t unirex_tokenizer_mode(const unirex_tokenizer* tokenizer);
/* How many modes are pushed and not yet popped. */
UNIREX_API size_t unirex_tokenizer_depth(const unirex_tokenizer* tokenizer);
/* What a rule's action does. Returns 0 or a negative error. */
UNIREX_API int unirex_tokenizer_change_mode(unirex_tokenizer* tokenizer, unirex_mode_action action,
                                            uint32_t target);
/* The work done since the reset, in the unit of step_budget. */
UNIREX_API uint64_t unirex_tokenizer_steps(const unirex_tokenizer* tokenizer);

#ifdef __cplusplus
}
#endif

#endif
