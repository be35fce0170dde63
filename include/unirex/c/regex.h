/* Compiling and searching from C. */
#ifndef UNIREX_C_REGEX_H
#define UNIREX_C_REGEX_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "../version.h"

#ifdef __cplusplus
extern "C" {
#endif

/* Errors */

typedef enum {
  UNIREX_OK = 0,
  UNIREX_OUT_OF_MEMORY = -1,
  UNIREX_OUT_OF_STEPS = -2,
  UNIREX_BUFFER_TOO_SMALL = -3,
  UNIREX_BAD_ARGUMENT = -4,
  UNIREX_LEFT_OUT = -5,
  UNIREX_PATTERN_TOO_LONG = -6,
  UNIREX_NESTING_TOO_DEEP = -7,
  UNIREX_REPEAT_TOO_LARGE = -8,
  UNIREX_PROGRAM_TOO_LARGE = -9,
  UNIREX_BAD_UTF8 = -10,
  UNIREX_BAD_ESCAPE = -11,
  UNIREX_BAD_GROUP = -12,
  UNIREX_BAD_FLAG = -13,
  UNIREX_BAD_CLASS = -14,
  UNIREX_BAD_RANGE = -15,
  UNIREX_BAD_REPEAT = -16,
  UNIREX_BAD_REFERENCE = -17,
  UNIREX_BAD_SPLICE = -18,
  UNIREX_BAD_TEMPLATE = -19,
  UNIREX_UNKNOWN_PROPERTY = -20,
  UNIREX_UNKNOWN_NAME = -21,
  UNIREX_DUPLICATE_NAME = -22,
  UNIREX_UNSUPPORTED = -23,
  UNIREX_UNMATCHED_TEXT = -24,
  UNIREX_BAD_MODE = -25,
  UNIREX_TRANSFORM_FAILED = -26,
  UNIREX_LEVEL_NOT_SET = -27,
  UNIREX_ENDLESS_RECURSION = -28,
  UNIREX_STREAM_FULL = -29,
  UNIREX_CANCELLED = -30,
  UNIREX_OVER_MEMORY_BUDGET = -31
} unirex_code;

typedef struct {
  int code;            /* a unirex_code */
  const char* message; /* static text in plain English */
  size_t offset;       /* the bytes at fault */
  size_t length;
  size_t reserved[2];
} unirex_error;

/* Plain words for a code that a function returned. */
UNIREX_API const char* unirex_code_message(int code);
/* The version of the Unicode data in this build, such as "15.0.0". */
UNIREX_API const char* unirex_unicode_version(void);

/* Memory */

/* A zeroed allocator means malloc and free. `allocate` returns memory aligned to 8 bytes or more,
   or NULL. `release` is given the size that was asked for. */
typedef struct {
  void* (*allocate)(void* context, size_t size);
  void (*release)(void* context, void* block, size_t size);
  void* context;
} unirex_allocator;

/* An allocator that serves one thread at a time from `buffer`, and keeps its state there. */
UNIREX_API unirex_allocator unirex_buffer_allocator(void* buffer, size_t size);
/* The size of a buffer that would have served every request that a buffer allocator has granted. */
UNIREX_API size_t unirex_buffer_peak(const unirex_allocator* allocator);

/* Compiling */

typedef struct unirex_regex unirex_regex;
typedef struct unirex_definitions unirex_definitions;

typedef struct {
  const char* data;
  size_t length;
} unirex_text;

/* Initialises a unirex_text from a string literal. */
#define UNIREX_TEXT(literal) \
  { "" literal, sizeof(literal) - 1 }

typedef enum {
  UNIREX_SYNTAX_STANDARD,
  UNIREX_SYNTAX_ICU,
  UNIREX_SYNTAX_LEXER,
  UNIREX_SYNTAX_PCRE
} unirex_syntax;

typedef enum {
  UNIREX_LEVEL_DEFAULT,
  UNIREX_LEVEL_GRAPHEME,
  UNIREX_LEVEL_SCALAR,
  UNIREX_LEVEL_BYTE
} unirex_level;

enum {
  UNIREX_IGNORE_CASE = 1 << 0,            /* i */
  UNIREX_FULL_FOLDING = 1 << 1,           /* f */
  UNIREX_SIMPLE_FOLDING = 1 << 2,         /* -f */
  UNIREX_MULTILINE = 1 << 3,              /* m */
  UNIREX_DOT_MATCHES_NEWLINE = 1 << 4,    /* s */
  UNIREX_UNIX_NEWLINES = 1 << 5,          /* d */
  UNIREX_ASCII_DIGITS = 1 << 6,           /* D */
  UNIREX_ASCII_SPACES = 1 << 7,           /* S */
  UNIREX_ASCII_WORDS = 1 << 8,            /* W */
  UNIREX_ASCII_CLASSES = 1 << 9,          /* P, a */
  UNIREX_UNICODE_WORD_BOUNDARY = 1 << 10, /* w */
  UNIREX_SIMPLE_WORD_BOUNDARY = 1 << 11,  /* -w */
  UNIREX_SWAP_REPETITION = 1 << 12,       /* U */
  UNIREX_RELUCTANT = 1 << 13,             /* for quantifiers with no mark */
  UNIREX_POSSESSIVE = 1 << 14,            /* likewise */
  UNIREX_EXTENDED = 1 << 15,              /* x */
  UNIREX_NAMED_CAPTURES_ONLY = 1 << 16,   /* n */
  UNIREX_DUPLICATE_NAMES = 1 << 17,       /* J */
  UNIREX_LITERAL = 1 << 18,               /* the whole pattern is plain text */
  UNIREX_DECOMPOSED_RANGES = 1 << 19,
  UNIREX_IGNORE_MARKS = 1 << 20 /* M */
};

typedef struct {
  size_t pattern_size; /* bytes; 1 MiB by default */
  size_t nesting;      /* 1,000 by default */
  size_t repeat_count; /* 65,535 by default */
  size_t program_size; /* bytes; 16 MiB by default */
  size_t reserved[2];
} unirex_limits;

typedef struct {
  unirex_syntax syntax;
  unirex_level level;
  uint32_t flags;
  const unirex_definitions* definitions; /* for splices in the lexer syntax */
  unirex_limits limits;
  unirex_allocator allocator;
  size_t reserved[4];
} unirex_options;

/* options and error may be NULL. Returns NULL on failure. A syntax, level or flag that is not
   listed above is UNIREX_BAD_ARGUMENT. */
UNIREX_API unirex_regex* unirex_compile(const char* pattern, size_t length,
                                        const unirex_options* options, unirex_error* error);
/* The same, but it links only the parser of the standard syntax. Any other is UNIREX_BAD_ARGUMENT.
 */
UNIREX_API unirex_regex* unirex_compile_standard(const char* pattern, size_t length,
                                                 const unirex_options* options,
                                                 unirex_error* error);
UNIREX_API void unirex_free(unirex_regex* regex);

UNIREX_API const char* unirex_pattern(const unirex_regex* regex, size_t* length);
UNIREX_API size_t unirex_group_count(const unirex_regex* regex); /* group 0 included */
/* The first group of that name, or SIZE_MAX. */
UNIREX_API size_t unirex_group_index(const unirex_regex* regex, const char* name, size_t length);
/* Not terminated; the length is 0 if the group has no name. */
UNIREX_API const char* unirex_group_name(const unirex_regex* regex, size_t group, size_t* length);
UNIREX_API bool unirex_group_is_utf8(const unirex_regex* regex, size_t group);
/* Fills in warning number `index`, or returns false if there are not so many. */
UNIREX_API bool unirex_warning(const unirex_regex* regex, size_t index, unirex_error* warning);
UNIREX_API size_t unirex_program_size(const unirex_regex* regex);
/* The size of a buffer for a matcher's allocator. It serves any text unless the pattern has
   lookaround, atomic parts, backreferences or mixed levels. */
UNIREX_API size_t unirex_scratch_size(const unirex_regex* regex);

/* Searching */

typedef struct unirex_matcher unirex_matcher;

typedef struct {
  size_t begin, end;
} unirex_span; /* an unset group has begin == SIZE_MAX */

/* Lets a long search be cancelled, or feed a watchdog. `go_on` may be NULL. It is called about
   every `interval` steps, which is 100,000 by default, and must not use the object that is
   searching. If it returns false, the search ends with UNIREX_CANCELLED, and the same call may be
   made again. */
typedef struct {
  bool (*go_on)(void* context);
  void* context;
  size_t interval;
} unirex_progress;

typedef struct {
  uint64_t step_budget; /* for one search that cannot be linear; the default grows with the text */
  size_t cache_size;    /* bytes for caches that only add speed; 32 MiB by default */
  unirex_allocator allocator; /* a zeroed one means that of the regex */
  unirex_progress progress;
  /* Bytes that a search with backreferences, recursion or conditions may hold in order to
     backtrack. The default is 192 MiB, and grows with the text that an attempt reads. */
  size_t memory_budget;
} unirex_matcher_options;

/* The regex must outlive the matcher. Returns NULL when memory is short. */
UNIREX_API unirex_matcher* unirex_matcher_new(const unirex_regex* regex,
                                              const unirex_matcher_options* options);
UNIREX_API void unirex_matcher_free(unirex_matcher* matcher);

UNIREX_API void unirex_matcher_reset(unirex_matcher* matcher, const char* text, size_t length);
/* The same, but bytes `begin` to `end` count as the whole text. Offsets stay those of `text`. */
UNIREX_API int unirex_matcher_reset_range(unirex_matcher* matcher, const char* text, size_t length,
                                          size_t begin, size_t end);
/* Makes the next search start at `offset`. It still sees the text before. */
UNIREX_API int unirex_matcher_seek(unirex_matcher* matcher, size_t offset);
/* The work done since the latest reset, in the unit of step_budget. */
UNIREX_API uint64_t unirex_matcher_steps(const unirex_matcher* matcher);

/* The next match: 1, or 0 for none, or a negative error. Fills the first `count` groups and does no
   work for the others; with count 0 it only says whether there is a match. */
UNIREX_API int unirex_next(unirex_matcher* matcher, unirex_span* groups, size_t count);
/* The same, for a match that begins where the next search would start. */
UNIREX_API int unirex_prefix(unirex_matcher* matcher, unirex_span* groups, size_t count);
/* The same, for a match that spans the whole text. */
UNIREX_API int unirex_whole(unirex_matcher* matcher, unirex_span* groups, size_t count);

#ifdef __cplusplus
}
#endif

#endif
