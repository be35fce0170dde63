suites += {'syntax': files('parser_test.cpp', 'pcre_test.cpp')}
