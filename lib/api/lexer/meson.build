sources += files(
  'c_lexer.cpp',
  'definitions.cpp',
  'locator.cpp',
  'rules.cpp',
  'tokenizer.cpp',
)
