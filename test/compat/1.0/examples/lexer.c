/* A tokenizer in C, with a mode for comments that nest. */
#include <stdio.h>
#include <string.h>
#include <unirex/unirex.h>

enum { NAME, NUMBER, SIGN };
enum { CODE, COMMENT };

static const unirex_rule rules[] = {
    {.pattern = UNIREX_TEXT("[[:xidStart:]] [[:xidContinue:]]*"), .id = NAME},
    {.pattern = UNIREX_TEXT("[0-9]+ (. [0-9]+)?"), .id = NUMBER},
    {.pattern = UNIREX_TEXT("[=+*]"), .id = SIGN},
    {.pattern = UNIREX_TEXT("[[:space:]]+"), .flags = UNIREX_RULE_SKIP},
    {.pattern = UNIREX_TEXT("\"(*\""),
     .flags = UNIREX_RULE_SKIP,
     .mode = UNIREX_EVERY_MODE,
     .action = UNIREX_MODE_PUSH,
     .target = COMMENT},
    {.pattern = UNIREX_TEXT("\"*)\""),
     .flags = UNIREX_RULE_SKIP,
     .mode = COMMENT,
     .action = UNIREX_MODE_POP},
    {.pattern = UNIREX_TEXT("[^]"), .flags = UNIREX_RULE_SKIP, .mode = COMMENT},
};

int main(void) {
  unirex_definitions* definitions = unirex_definitions_new(NULL, NULL);
  if (definitions == NULL) return 1;
  unirex_define_posix(definitions);
  const unirex_lexer_options options = {.definitions = definitions};
  unirex_lexer* lexer = unirex_lexer_compile(rules, sizeof rules / sizeof *rules, &options, NULL);
  unirex_definitions_free(definitions);
  unirex_tokenizer* tokenizer = lexer != NULL ? unirex_tokenizer_new(lexer, NULL) : NULL;
  if (tokenizer == NULL) return 1;

  const char* text = "größe = (* a (* nested *) comment *)\n  2.5 * π ?";
  unirex_tokenizer_reset(tokenizer, text, strlen(text));
  unirex_token token;
  int tokens = 0;
  for (int status; (status = unirex_next_token(tokenizer, &token)) != 0; tokens += status > 0) {
    static const char* const kinds[] = {"name", "number", "sign"};
    printf("%zu:%zu %.*s: %s\n", token.line, token.column, (int)(token.span.end - token.span.begin),
           text + token.span.begin, status > 0 ? kinds[token.id] : unirex_code_message(status));
  }

  unirex_tokenizer_free(tokenizer);
  unirex_lexer_free(lexer);
  return tokens == 5 ? 0 : 1;
}
