// What the form offers, with the names that each choice has in the library.

// `number` is the value of the library's enum.
export const SYNTAXES = {
  standard: { number: 0, label: 'Standard', level: 'grapheme' },
  pcre: { number: 3, label: 'PCRE', level: 'scalar' },
  icu: { number: 1, label: 'ICU', level: 'scalar' },
  lexer: { number: 2, label: 'Lexer', level: 'scalar' },
};

export const LEVELS = {
  grapheme: { number: 1, label: 'Grapheme', meaning: 'Characters as people see them' },
  scalar: { number: 2, label: 'Scalar', meaning: 'Code points, as in most engines' },
  byte: { number: 3, label: 'Byte', meaning: 'The bytes of UTF-8' },
};

// In the order of the fields of unirex::Options, and of the bits in engine.cpp.
export const FLAGS = [
  { letter: 'i', field: 'ignore_case', label: 'ignore case' },
  { letter: 'm', field: 'multiline', label: '^ and $ at each line' },
  { letter: 's', field: 'dot_matches_newline', label: '. matches a newline' },
  { letter: 'P', field: 'ascii_classes', label: 'ASCII classes' },
  { letter: 'x', field: 'extended', label: 'free spacing' },
  { letter: 'M', field: 'ignore_marks', label: 'ignore accents' },
];

export const BLANK = {
  pattern: '', text: '', replacement: '', syntax: 'standard', level: 'grapheme', flags: '',
};

export const EXAMPLES = [
  {
    name: 'Two spellings of é',
    pattern: '(?<drink>café) (?<flag>.)',
    text: 'Un caf\u00E9 🇫🇷, um cafe\u0301 🇧🇷 and a cafe 🇬🇧.',
    replacement: '${flag} ${drink}',
  },
  {
    name: 'One emoji, one character',
    pattern: '<(.)>',
    text: '<👨\u200D👩\u200D👧> <👍🏽> <🇯🇵> <a>',
    replacement: '$1',
  },
  {
    name: 'Ignoring accents and case',
    pattern: 'tieng viet|strasse',
    text: 'Tiếng Việt, TIENG VIET, Straße',
    replacement: '[$0]',
    flags: 'iM',
  },
  {
    name: 'Right-to-left text',
    pattern: '\\b\\w{4}\\b',
    text: 'שָׁלוֹם עולם יפה\nكِتَاب جديد هنا',
    replacement: '«$0»',
  },
  {
    name: 'Named groups',
    pattern: '(?<year>\\d{4})-(?<month>\\d\\d)-(?<day>\\d\\d)',
    text: 'From 2024-02-29 until ٢٠٢٥-١٢-٣١.',
    replacement: '${day}/${month}/${year}',
  },
  {
    name: 'Recursion in PCRE syntax',
    pattern: '(\\w+)(\\((?:[^()]++|(?2))*\\))',
    text: 'max(a, f(b)) + g((c)',
    replacement: '\\U$1\\E$2',
    syntax: 'pcre',
    level: 'scalar',
  },
];
