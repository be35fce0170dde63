suites += {'emit': files('emit_test.cpp')}
