suites += {'inspect': files('explain_test.cpp', 'lint_test.cpp', 'surroundings_test.cpp')}
