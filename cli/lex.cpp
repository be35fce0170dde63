// `unirex lex`: the tokens of a file.
#include <string>

#include "advice.hpp"
#include "commands.hpp"
#include "output.hpp"
#include "patterns.hpp"
#include "rule_file.hpp"
#include "scalars.hpp"

namespace unirex::cli {
namespace {

void print_token(const Token& token, const std::string& name, bool json) {
  if (!json) {
    return print(token.line, ":", token.column, "\t", name, "\t", json_string(token.text), "\n");
  }
  print("{\"token\":", json_string(name), ",\"line\":", token.line, ",\"column\":", token.column,
        ",\"span\":[", token.span.begin, ",", token.span.end,
        "],\"text\":", json_string(token.text), "}\n");
}

std::string excerpt(std::string_view text) {
  std::string_view rest = text;
  for (int scalars = 0; scalars < 40 && !rest.empty(); ++scalars) take_scalar(rest);
  return json_string(text.substr(0, text.size() - rest.size())) + (rest.empty() ? "" : "...");
}

int run_lex(const Arguments& arguments) {
  arguments.allow_operands(2);
  const InputOptions text_options(arguments);
  InputOptions rule_options = text_options;
  rule_options.prefers_utf8 = true;
  rule_options.keeps_cr = false;
  Input rule_file(arguments.operand(0, "RULES"), rule_options);
  // By clusters, unlike the library's default, so that a decomposed file gives the same tokens.
  const NamedLexer rules = read_rules(
      rule_file, level_named(arguments.value("level").value_or("grapheme")), Adviser(arguments));
  const std::vector<std::string_view> paths = arguments.operands_from(1);
  Input input(paths.empty() ? "-" : paths[0], text_options);
  const WholeText text(input);

  const bool json = arguments.has("json");
  int status = kFound;
  Tokenizer tokenizer(rules.lexer);
  tokenizer.reset(text.text());
  while (const Token& token = tokenizer.next()) {
    if (token.error == ErrorCode::none) {
      print_token(token, rules.names[static_cast<std::size_t>(token.id)], json);
      continue;
    }
    const std::string place =
        input.name() + ":" + std::to_string(token.line) + ":" + std::to_string(token.column) + ": ";
    if (token.error == ErrorCode::unmatched_text) {
      report(place + "no rule matches " + excerpt(token.text));
    } else if (token.error == ErrorCode::bad_mode) {
      report(place + "there is no mode to pop at " + excerpt(token.text));
    } else {
      throw Failure(place + Verdict(false, token.error).error().message);
    }
    status = kNotFound;
  }
  return status;
}

}  // namespace

Command lex_command() {
  return {"lex",
          "RULES [FILE]",
          "Print the tokens of a text",
          {{0, "json", "", "print a JSON object for each token"},
           {0, "level", "NAME", "of the rules: grapheme (the default), scalar or byte"},
           kNoMessagesOption,
           kEncodingOption,
           kKeepCrOption},
          R"(Each line of RULES is one of these, or a # comment. Patterns are in the lexer syntax.
  token NAME = PATTERN      a rule; the longest match wins, then the earliest rule
  skip NAME = PATTERN       a rule whose matches are not printed
  regex NAME = PATTERN      defines {{NAME}}
  set NAME = [...]          defines [:NAME:]; so does unicodeset, in that syntax
  mode NAME                 the mode of the rules below, or * for all; the first one starts
These lines add to the rule above them:
  push MODE, goto MODE, pop, followed-by PATTERN, not-followed-by PATTERN,
  syntax NAME, level NAME, ignore-case
The exit status is 1 if some text matches no rule, and 2 after another error.

Example:
  printf '%s\n' 'token word = [[:alpha:]]+' 'skip space = [[:space:]]+' > words.rules
  echo 'déjà vu' | unirex lex words.rules
)",
          run_lex};
}

}  // namespace unirex::cli
