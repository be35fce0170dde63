/* Calls every C function of version 1.0, and prints what each gives. */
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

static bool print(void* context, const char* text, size_t length) {
  return fwrite(text, 1, length, context) == length;
}

static void compiling(void) {
  static char memory[32768];
  unirex_error error;
  size_t length;
  const unirex_options options = {.flags = UNIREX_IGNORE_CASE | UNIREX_EXTENDED,
                                  .allocator = unirex_buffer_allocator(memory, sizeof memory)};
  unirex_regex* regex = unirex_compile(TEXT("(?<word>é+) (\\C) (?-u)"), &options, &error);
  const char* text = unirex_pattern(regex, &length);
  show_text(text, length);
  text = unirex_group_name(regex, 1, &length);
  show_text(text, length);
  SHOW(unirex_group_count(regex));
  SHOW(unirex_group_index(regex, TEXT("word")));
  SHOW(unirex_group_is_utf8(regex, 1));
  SHOW(unirex_group_is_utf8(regex, 2));
  SHOW(unirex_warning(regex, 0, &error) ? error.code : 0);
  SHOW(unirex_program_size(regex) > 0 && unirex_scratch_size(regex) > 0);
  unirex_free(regex);

  const unirex_options limited = {.limits = {.repeat_count = 3}};
  SHOW(unirex_compile(TEXT("ab{4}"), &limited, &error) == NULL);
  printf("  %d at %zu+%zu\n", error.code, error.offset, error.length);
  SHOW(*unirex_code_message(UNIREX_OUT_OF_MEMORY) != 0 && *unirex_unicode_version() == '1');
}

/* Under each syntax, level and flag in turn, the first match of some patterns that tell them apart.
 */
static void options(void) {
  static const char* const patterns[] = {"é",   "(?i)ß", "^b",          "a.",   "\\d",
                                         "\\s", "\\w+",  "n\\b",        "S+",   "S+S",
                                         "S S", "(b)",   "[[:alpha:]]", "[d-f]"};
  static const char text[] =
      "٣\xC2\xA0"
      "E\xCC\x81 e\xCC\x81 a\r b\nb can't SS";
  for (unsigned choice = 0; choice < 26; ++choice) {
    unirex_options given = {0};
    if (choice < 20) given.flags = 1U << choice;
    if (choice >= 20 && choice < 23) given.syntax = (unirex_syntax)(choice - 20);
    if (choice >= 23) given.level = (unirex_level)(choice - 22);
    for (size_t i = 0; i < sizeof patterns / sizeof *patterns; ++i) {
      unirex_regex* regex = unirex_compile(patterns[i], strlen(patterns[i]), &given, NULL);
      unirex_matcher* matcher = regex != NULL ? unirex_matcher_new(regex, NULL) : NULL;
      unirex_span span;
      if (matcher != NULL) unirex_matcher_reset(matcher, TEXT(text));
      if (matcher != NULL && unirex_next(matcher, &span, 1) == 1) {
        printf(" %zu-%zu/%zu", span.begin, span.end, unirex_group_count(regex));
      } else {
        printf(regex != NULL ? " none" : " error");
      }
      unirex_matcher_free(matcher);
      unirex_free(regex);
    }
    printf("\n");
  }
}

static void searching(unirex_matcher* matcher) {
  unirex_span groups[3];
  unirex_matcher_reset(matcher, TEXT("a=1 bb= c=3"));
  SHOW(unirex_prefix(matcher, groups, 3));
  show_spans(groups, 3);
  SHOW(unirex_next(matcher, groups, 3));
  show_spans(groups, 3);
  SHOW(unirex_matcher_seek(matcher, 99));
  SHOW(unirex_matcher_reset_range(matcher, TEXT("a=1 bb= c=3"), 8, 11));
  SHOW(unirex_whole(matcher, groups, 1));
  show_spans(groups, 1);
  SHOW(unirex_matcher_steps(matcher) < 1000000);
}

static int show_step(void* context, unirex_span gap, const unirex_span* groups, size_t count) {
  (void)context;
  show_spans(&gap, 1);
  if (count != 0) show_spans(groups, count);
  return 0;
}

static bool write_key(void* context, const char* text, const unirex_span* groups, size_t count,
                      unirex_sink* sink) {
  (void)context;
  return count == 3 && unirex_write(sink, text + groups[1].begin, groups[1].end - groups[1].begin);
}

static void strings(unirex_matcher* matcher) {
  const unirex_span range = {2, 11};
  unirex_span pieces[8];
  size_t count;
  SHOW(unirex_extract(matcher, TEXT("a=1 bb= c=3"), &range, pieces, 8, &count));
  show_spans(pieces, count);
  SHOW(unirex_split(matcher, TEXT("a=1 bb= c=3"), NULL, pieces, 8, &count));
  show_spans(pieces, count);
  SHOW(unirex_partition(matcher, TEXT("a=1 bb= c=3"), NULL, pieces, 2, &count));
  SHOW(count);
  SHOW(unirex_fold(matcher, TEXT("a=1 b"), NULL, show_step, NULL));

  unirex_sink out = {NULL, 0, print, stdout, 0, {0, 0}};
  const unirex_replacement form = {TEXT("$2\\n\\1${1}${key}$&"), NULL, NULL, 1, {0, 0}};
  SHOW(unirex_replace(matcher, TEXT("a=1 b=2"), NULL, &form, &out, &count, NULL));
  SHOW(unirex_escape_pattern(TEXT("a.b é\n"), UNIREX_SYNTAX_STANDARD, &out));
  SHOW(unirex_escape_template(TEXT("$1\\"), &out));

  char buffer[16] = "a=1 b=2";
  size_t length = 7;
  const unirex_replacement key = {.write = write_key};
  SHOW(unirex_replace_in_place(matcher, buffer, &length, sizeof buffer, NULL, &key, &count, NULL));
  show_text(buffer, length);
}

static void show_set(unirex_set* set) {
  unirex_sink out = {.write = print, .context = stdout};
  SHOW(unirex_set_print(set, &out));
  unirex_set_free(set);
}

static void sets(const unirex_set* a) {
  unirex_set* b = unirex_set_parse(TEXT("[c-f]"), NULL, NULL);
  uint32_t first, last;
  size_t length;
  show_set(unirex_set_union(a, b));
  show_set(unirex_set_intersection(a, b));
  show_set(unirex_set_difference(a, b));
  show_set(unirex_set_symmetric_difference(a, b));
  show_set(unirex_set_complement(a));
  SHOW(unirex_set_contains_scalar(a, 'b'));
  SHOW(unirex_set_contains(a, TEXT("ch")));
  SHOW(unirex_set_size(a));
  SHOW(unirex_set_equal(a, b));
  SHOW(unirex_set_range(a, 0, &first, &last) ? last - first : 0);
  const char* string = unirex_set_string(a, 0, &length);
  show_text(string, length);
  unirex_set_free(b);
}

static void lexing(const unirex_set* letters) {
  static const unirex_rule rules[] = {
      {UNIREX_TEXT("{{word}}"),
       1,
       UNIREX_RULE_IGNORE_CASE,
       0,
       UNIREX_MODE_STAY,
       0,
       UNIREX_LEVEL_GRAPHEME,
       UNIREX_TEXT("[[:digit:]]"),
       UNIREX_TEXT("0"),
       {0, 0}},
      {.pattern = UNIREX_TEXT("\\d"),
       .id = 2,
       .flags = UNIREX_RULE_STANDARD_SYNTAX,
       .action = UNIREX_MODE_PUSH,
       .target = 1},
      {.pattern = UNIREX_TEXT("\\w+"), .id = 3, .flags = UNIREX_RULE_ICU_SYNTAX, .mode = 1},
      {.pattern = UNIREX_TEXT("[[:gap:]]"), .flags = UNIREX_RULE_SKIP, .mode = UNIREX_EVERY_MODE},
  };
  unirex_definitions* definitions = unirex_definitions_new(NULL, NULL);
  unirex_rule_fault fault;
  SHOW(unirex_lexer_compile(rules, 4, NULL, &fault) == NULL ? fault.error.code : 0);
  unirex_define_posix(definitions);
  SHOW(unirex_define_unicode_set(definitions, TEXT("letter"), letters, NULL));
  SHOW(unirex_define_set(definitions, TEXT("gap"), TEXT("[\\ \\n]"), NULL));
  SHOW(unirex_define_regex(definitions, TEXT("word"), TEXT("[[:letter:]]+"), NULL));
  const unirex_lexer_options given = {.definitions = definitions};
  unirex_lexer* lexer = unirex_lexer_compile(rules, 4, &given, &fault);
  unirex_definitions_free(definitions);

  unirex_tokenizer* tokenizer = unirex_tokenizer_new(lexer, NULL);
  unirex_token token;
  unirex_tokenizer_reset(tokenizer, TEXT("Ach1 \né ?"));
  for (int status; (status = unirex_next_token(tokenizer, &token)) != 0;) {
    printf("  %d: %d at %zu:%zu", status, token.id, token.line, token.column);
    show_spans(&token.span, 1);
  }
  SHOW(unirex_tokenizer_depth(tokenizer));
  SHOW(unirex_tokenizer_change_mode(tokenizer, UNIREX_MODE_POP, 0));
  SHOW(unirex_tokenizer_mode(tokenizer));
  SHOW(unirex_tokenizer_steps(tokenizer) < 1000000);
  unirex_tokenizer_free(tokenizer);
  unirex_lexer_free(lexer);
}

int main(void) {
  compiling();
  options();

  unirex_regex* pair = unirex_compile(TEXT("(?<key>\\w+)=(\\d)?"), NULL, NULL);
  const unirex_matcher_options budget = {.step_budget = 100000, .cache_size = 65536};
  unirex_matcher* matcher = unirex_matcher_new(pair, &budget);
  searching(matcher);
  strings(matcher);
  unirex_matcher_free(matcher);
  unirex_free(pair);

  const unirex_set_options given = {.limits = {.nesting = 4}};
  unirex_set* letters = unirex_set_parse(TEXT("[a-d{ch}]"), &given, NULL);
  sets(letters);
  lexing(letters);
  unirex_set_free(letters);
  return 0;
}
