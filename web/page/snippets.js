// Writes whole programs in C and C++ that do the search on the page.
import { FLAGS, SYNTAXES } from './choices.js';

const LONGEST_TEXT = 400;

// Marks and invisible characters are escaped, so that no editor can normalise or hide them.
const UNSAFE = /[\p{C}\p{M}\p{Zl}\p{Zp}]|(?! )\p{Zs}/u;

function escaped(scalar) {
  const named = { '\\': '\\\\', '"': '\\"', '\n': '\\n', '\r': '\\r', '\t': '\\t' }[scalar];
  if (named || !UNSAFE.test(scalar)) return named ?? scalar;
  const code = scalar.codePointAt(0);
  if (code < 0xA0 || /\p{Cs}/u.test(scalar)) { // C has no \u for these
    return [...new TextEncoder().encode(scalar)]
      .map((byte) => `\\${byte.toString(8).padStart(3, '0')}`).join('');
  }
  const digits = code.toString(16).toUpperCase();
  return code > 0xFFFF ? `\\U${digits.padStart(8, '0')}` : `\\u${digits.padStart(4, '0')}`;
}

// Two question marks in a row could begin a trigraph.
const literal = (text) => `"${[...text].map(escaped).join('').replace(/(?<=\?)\?/g, '\\?')}"`;

function cppLiteral(text) {
  const raw = /[\\"]/.test(text) && !UNSAFE.test(text) && !text.includes(')"');
  return raw ? `R"(${text})"sv` : `${literal(text)}sv`;
}

const sample = (state) => (state.text.length <= LONGEST_TEXT ? state.text : 'your text');
const chosenFlags = (state) => FLAGS.filter((flag) => state.flags.includes(flag.letter));

// The syntax and the level, where they are not the default.
function choices(state) {
  const defaults = { syntax: 'standard', level: SYNTAXES[state.syntax].level };
  return Object.keys(defaults).filter((name) => state[name] !== defaults[name]);
}

export function cppSnippet(state) {
  const types = { syntax: 'Syntax', level: 'Level' };
  const fields = [
    ...choices(state).map((name) => `.${name} = unirex::${types[name]}::${state[name]}`),
    ...chosenFlags(state).map((flag) => `.${flag.field} = true`),
  ];
  const options = fields.length > 0 ? `,\n      {${fields.join(', ')}}` : '';
  return `#include <iostream>
#include <unirex/unirex.hpp>

int main() {
  using namespace std::literals;
  const auto regex = unirex::Regex::compile(
      ${cppLiteral(state.pattern)}${options});
  if (!regex) {
    std::cerr << regex.error().message << '\\n';
    return 1;
  }

  const auto text = ${cppLiteral(sample(state))};
  unirex::Matcher matcher(*regex);
  for (const unirex::Match& match : matcher.find_all(text)) {
    std::cout << match.text() << '\\n';
  }
  return matcher.error() ? 1 : 0;
}
`;
}

export function cSnippet(state) {
  const constant = (name) => `UNIREX_${name.toUpperCase()}`;
  const fields = choices(state).map((name) => `.${name} = ${constant(`${name}_${state[name]}`)}`);
  const flags = chosenFlags(state).map((flag) => constant(flag.field)).join(' | ');
  if (flags) fields.push(`.flags = ${flags}`);
  return `#include <stdio.h>
#include <unirex/unirex.h>

int main(void) {
  static const char pattern[] = ${literal(state.pattern)};
  static const char text[] = ${literal(sample(state))};
  const unirex_options options = {${fields.join(', ') || '0'}};

  unirex_error error;
  unirex_regex* regex =
      unirex_compile(pattern, sizeof pattern - 1, &options, &error);
  if (regex == NULL) {
    fprintf(stderr, "%s\\n", error.message);
    return 1;
  }

  int status = UNIREX_OUT_OF_MEMORY;
  unirex_matcher* matcher = unirex_matcher_new(regex, NULL);
  if (matcher != NULL) {
    unirex_matcher_reset(matcher, text, sizeof text - 1);
    unirex_span match;
    while ((status = unirex_next(matcher, &match, 1)) > 0) {
      fwrite(text + match.begin, 1, match.end - match.begin, stdout);
      putchar('\\n');
    }
  }
  unirex_matcher_free(matcher);
  unirex_free(regex);
  return status < 0;
}
`;
}
