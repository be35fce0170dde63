suites += {'syntax': files('parser_test.cpp')}
