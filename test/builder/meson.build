suites += {'builder': files('builder_test.cpp')}
