/* Calls every C function that version 1.1 added, and prints what each gives. The functions.c of 1.0
   calls the others, and is also compiled with the headers of 1.1. The reserved fields are zeroed in
   each way that users have: by {0}, by memset, and by leaving them out of an initialiser. */
#include <stdio.h>
#include <string.h>
#include <unirex/unirex.h>

#define TEXT(literal) literal, sizeof(literal) - 1
#define SHOW(call) printf("%s: %ld\n", #call, (long)(call))

static void show_text(const char* text, size_t length) { printf("  %.*s\n", (int)length, text); }

static void show_spans(const unirex_span* spans, size_t count) {
  for (size_t i = 0; i < count; ++i) printf("  %ld-%ld", (long)spans[i].begin, (long)spans[i].end);
  printf("\n");
}

/* Prints what a sink holds, and empties it for the next call. */
static void show_sink(unirex_sink* sink) {
  show_text(sink->buffer, sink->size);
  sink->size = 0;
}

/* Prints the first match, or the status if there is none, and frees the regex. */
static void show_first(unirex_regex* regex, const char* text) {
  unirex_matcher* matcher = unirex_matcher_new(regex, NULL);
  unirex_span span;
  unirex_matcher_reset(matcher, text, strlen(text));
  const int status = unirex_next(matcher, &span, 1);
  printf("%s: %d", text, status);
  show_spans(&span, status == 1);
  unirex_matcher_free(matcher);
  unirex_free(regex);
}

static void compiling(void) {
  static char memory[65536];
  unirex_error error;
  unirex_options options = {0};
  options.flags = UNIREX_IGNORE_MARKS;
  options.allocator = unirex_buffer_allocator(memory, sizeof memory);
  show_first(unirex_compile_standard(TEXT("cafe"), &options, &error), "un café");
  const size_t peak = unirex_buffer_peak(&options.allocator);
  SHOW(peak > 0 && peak <= sizeof memory);

  const unirex_options pcre = {UNIREX_SYNTAX_PCRE, UNIREX_LEVEL_SCALAR, UNIREX_IGNORE_CASE};
  show_first(unirex_compile(TEXT("a\\K\\((?:[^()]|(\\((?1)?\\)))*\\)"), &pcre, &error), "A(b(()))");
  SHOW(unirex_compile_standard(TEXT("a"), &pcre, &error) == NULL ? error.code : 0);
  SHOW(UNIREX_ENDLESS_RECURSION);

  const unirex_rule rule = {UNIREX_TEXT("(a)\\g{-1}"), 7, UNIREX_RULE_PCRE_SYNTAX};
  unirex_lexer_options lexer_options;
  memset(&lexer_options, 0, sizeof lexer_options);
  unirex_lexer* lexer = unirex_lexer_compile(&rule, 1, &lexer_options, NULL);
  unirex_tokenizer* tokenizer = unirex_tokenizer_new(lexer, NULL);
  unirex_token token;
  unirex_tokenizer_reset(tokenizer, TEXT("aa"));
  SHOW(unirex_next_token(tokenizer, &token) == 1 ? token.id : 0);
  unirex_tokenizer_free(tokenizer);
  unirex_lexer_free(lexer);
}

static void strings(void) {
  unirex_regex* regex = unirex_compile(TEXT("(?=[A-Z])|-(?<tail>\\w+)"), NULL, NULL);
  const unirex_matcher_options options = {100000, 65536};
  unirex_matcher* matcher = unirex_matcher_new(regex, &options);
  const unirex_span range = {0, 4};
  unirex_span pieces[8];
  size_t count;
  SHOW(unirex_split_at_empty(matcher, TEXT("OneTwo-x"), NULL, pieces, 8, &count));
  show_spans(pieces, count);
  SHOW(unirex_partition_at_empty(matcher, TEXT("OneTwo-x"), &range, pieces, 8, &count));
  show_spans(pieces, count);

  char buffer[64];
  unirex_sink out = {buffer, sizeof buffer};
  unirex_error error;
  const unirex_replacement all = {TEXT("\\U\\1\\E${tail}${1}$&$$\\x41\\x{E9}\\t\\u$1")};
  SHOW(unirex_replace_perl(matcher, TEXT("a-ße"), NULL, &all, &out, &count, &error));
  show_sink(&out);
  SHOW(unirex_escape_pattern(TEXT("a.b"), UNIREX_SYNTAX_PCRE, &out));
  show_sink(&out);

  char text[16] = "a-b c-d";
  size_t length = 7;
  const unirex_replacement one = {.text = "\\u$1", .length = 4, .limit = 1};
  SHOW(unirex_replace_perl_in_place(matcher, text, &length, sizeof text, NULL, &one, &count, NULL));
  show_text(text, length);
  SHOW(count);
  unirex_matcher_free(matcher);
  unirex_free(regex);
}

static void drain(unirex_stream* stream) {
  unirex_stream_span groups[2];
  int status;
  while ((status = unirex_stream_next(stream, groups, 2)) == 1) {
    printf("  %ld-%ld", (long)groups[0].begin, (long)groups[0].end);
    show_text(unirex_stream_text(stream, groups[1]), (size_t)(groups[1].end - groups[1].begin));
  }
  printf("  %d%s\n", status, status == UNIREX_STREAM_FULL ? ", full" : "");
}

static void streams(void) {
  static char memory[65536];
  static char endless[4096];
  unirex_regex* regex = unirex_compile(TEXT("<(\\w+)>"), NULL, NULL);
  const unirex_stream_options options = {64, 1000000, 4096,
                                         unirex_buffer_allocator(memory, sizeof memory)};
  unirex_stream* stream = unirex_stream_new(regex, &options);
  SHOW(unirex_buffer_peak(&options.allocator) > 0);
  SHOW(unirex_stream_feed(stream, TEXT("<a> and <b\xC3")));
  drain(stream);
  SHOW(unirex_stream_feed(stream, TEXT("\xA9>")));
  unirex_stream_finish(stream);
  drain(stream);

  unirex_stream_reset(stream);
  memset(endless, 'a', sizeof endless);
  endless[0] = '<';
  SHOW(unirex_stream_feed(stream, endless, sizeof endless));
  drain(stream);
  SHOW(unirex_stream_drop(stream) > 0);
  drain(stream);
  SHOW(unirex_stream_feed(stream, TEXT("><c>")));
  unirex_stream_finish(stream);
  drain(stream);
  unirex_stream_free(stream);

  unirex_matcher* matcher = unirex_matcher_new(regex, NULL);
  unirex_matcher_reset(matcher, TEXT("a"));
  SHOW(unirex_partial(matcher) == UNIREX_PARTIAL_NO);
  unirex_matcher_reset(matcher, TEXT("<a>"));
  SHOW(unirex_partial(matcher) == UNIREX_PARTIAL_YES);
  unirex_matcher_reset(matcher, TEXT("<a"));
  SHOW(unirex_partial(matcher) == UNIREX_PARTIAL_NOT_YET);
  unirex_matcher_free(matcher);
  unirex_free(regex);
}

static void regex_sets(void) {
  static const unirex_text patterns[] = {UNIREX_TEXT("(\\d+)km"), UNIREX_TEXT("x"),
                                         UNIREX_TEXT("[a-z]+"), UNIREX_TEXT("a(")};
  /* A library that took the fault to be larger would write over what follows it. */
  struct {
    unirex_regex_set_fault fault;
    size_t after;
  } bad = {.after = 77};
  SHOW(unirex_regex_set_compile_standard(patterns, 4, NULL, &bad.fault) == NULL);
  printf("  %d in %zu, %zu\n", bad.fault.error.code, bad.fault.pattern, bad.after);

  const unirex_options options = {.flags = UNIREX_IGNORE_CASE};
  unirex_regex_set* set = unirex_regex_set_compile(patterns, 3, &options, NULL);
  SHOW(unirex_regex_set_size(set));
  SHOW(unirex_group_count(unirex_regex_set_regex(set, 0)));
  SHOW(unirex_regex_set_regex(set, 3) == NULL);
  SHOW(unirex_regex_set_program_size(set) > 0 && unirex_regex_set_scratch_size(set) > 0);

  const unirex_matcher_options defaults = {0};
  unirex_regex_set_matcher* matcher = unirex_regex_set_matcher_new(set, &defaults);
  unirex_span groups[2];
  size_t indices[3], count, pattern;
  SHOW(unirex_regex_set_test(matcher, TEXT("12")));
  SHOW(unirex_regex_set_which(matcher, TEXT("go 12KM"), indices, 1, &count));
  SHOW(unirex_regex_set_which(matcher, TEXT("go 12KM"), indices, 3, &count));
  printf("  %zu: %zu %zu\n", count, indices[0], indices[1]);
  SHOW(unirex_regex_set_first(matcher, TEXT("go 12KM"), &pattern, groups, 2));
  show_spans(groups, 2);

  unirex_regex_set_matcher_reset(matcher, TEXT("go 12KM x"));
  while (unirex_regex_set_next(matcher, &pattern, groups, 2) == 1) {
    printf("  %zu:", pattern);
    show_spans(groups, 2);
  }
  SHOW(unirex_regex_set_matcher_reset_range(matcher, TEXT("go 12KM xy"), 1, 9));
  SHOW(unirex_regex_set_matcher_skip_to(matcher, 4));
  while (unirex_regex_set_next_disjoint(matcher, &pattern, groups, 1) == 1) {
    printf("  %zu:", pattern);
    show_spans(groups, 1);
  }
  SHOW(unirex_regex_set_matcher_steps(matcher) < 1000000);
  unirex_regex_set_matcher_free(matcher);
  unirex_regex_set_free(set);
}

static void segments(void) {
  static const char text[] = "e\xCC\x81\xFF can't 3.5";
  unirex_span word;
  SHOW(unirex_next_cluster_boundary(TEXT(text), 0));
  SHOW(unirex_previous_cluster_boundary(TEXT(text), 4));
  SHOW(unirex_count_clusters(TEXT(text)));
  SHOW(unirex_truncate_to_clusters(TEXT(text), 2));
  SHOW(unirex_truncate_to_bytes(TEXT(text), 2));
  SHOW(unirex_next_word_boundary(TEXT(text), 5));
  SHOW(unirex_next_word(TEXT(text), 10, &word));
  show_spans(&word, 1);
}

static void forms(void) {
  static const char text[] = "Straße e\xCC\x81t\xC3\xA9 ΟΔΟΣ";
  char buffer[64];
  unirex_sink out = {.buffer = buffer, .capacity = sizeof buffer};
  SHOW(unirex_to_nfc(TEXT(text), &out));
  SHOW(unirex_is_nfc(buffer, out.size) && !unirex_is_nfd(buffer, out.size));
  show_sink(&out);
  SHOW(unirex_to_nfd(TEXT(text), &out));
  SHOW(unirex_is_nfd(buffer, out.size) && !unirex_is_nfc(buffer, out.size));
  show_sink(&out);
  SHOW(unirex_to_upper(TEXT(text), &out));
  show_sink(&out);
  SHOW(unirex_to_lower(TEXT(text), &out));
  show_sink(&out);
  SHOW(unirex_to_title(TEXT(text), &out));
  show_sink(&out);
  SHOW(unirex_fold_case(TEXT(text), &out));
  show_sink(&out);

  const unirex_compare_options caseless = {true};
  const unirex_compare_options unmarked = {.ignore_marks = true};
  SHOW(unirex_compare_canonical(TEXT("é"), TEXT("e\xCC\x81"), NULL));
  SHOW(unirex_compare_canonical(TEXT("é"), TEXT("f"), NULL) < 0);
  SHOW(unirex_compare_canonical(TEXT("ß"), TEXT("SS"), &caseless));
  SHOW(unirex_compare_canonical(TEXT("é"), TEXT("e"), &caseless) > 0);
  SHOW(unirex_compare_canonical(TEXT("é"), TEXT("e"), &unmarked));
}

static void scalars(void) {
  /* There is one scalar of each category, in the order of the enumeration. */
  static const uint32_t samples[] = {'A',    'a',    0x1C5,  0x2B0,  0x5D0,  0x301,   0x903, 0x20DD,
                                     '1',    0x2160, 0xB2,   '_',    '-',    '(',     ')',   0xAB,
                                     0xBB,   '!',    '+',    '$',    '^',    0xA9,    ' ',   0x2028,
                                     0x2029, '\n',   0x200D, 0xD800, 0xE000, 0x110000};
  uint32_t scalar;
  for (size_t i = 0; i < sizeof samples / sizeof *samples; ++i) {
    printf(" %d", (int)unirex_category_of(samples[i]));
  }
  printf("\n");
  SHOW(unirex_category_of('1') == UNIREX_CATEGORY_DECIMAL_NUMBER);
  SHOW(unirex_category_of(0x110000) == UNIREX_CATEGORY_UNASSIGNED);
  SHOW(unirex_scalar_at(TEXT("aλ"), 1, &scalar));
  SHOW(scalar);
  SHOW(unirex_combining_class_of(0x301));
  show_text(unirex_script_of(scalar), 4);
}

/* The advice may change, so this asks only that each finding is filled in. */
static bool are_sound(const unirex_finding* findings, size_t count) {
  for (size_t i = 0; i < count && i < 4; ++i) {
    const unirex_finding* finding = &findings[i];
    if (finding->span.begin >= finding->span.end || finding->span.end > 16) return false;
    if (*finding->cause == 0 || *finding->mend == 0) return false;
  }
  return count > 0;
}

static void linting(void) {
  const unirex_options options = {0};
  unirex_finding findings[4];
  size_t count;
  SHOW(unirex_lint_pattern(TEXT("a\\|b[[=u=]]"), &options, findings, 4, &count));
  SHOW(count > 1 && are_sound(findings, count));
  SHOW(unirex_lint_set(TEXT("[-a]"), findings, 4, &count));
  SHOW(are_sound(findings, count));
  SHOW(unirex_lint_template(TEXT("\\1"), findings, 4, &count));
  SHOW(are_sound(findings, count));
}

int main(void) {
  compiling();
  strings();
  streams();
  regex_sets();
  segments();
  forms();
  scalars();
  linting();
  return 0;
}
