suites += {'match': files('interface_test.cpp')}
