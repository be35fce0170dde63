suites += {'lexer': files(
  'lexer_test.cpp',
)}
