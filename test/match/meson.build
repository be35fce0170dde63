suites += {'match': files('interface_test.cpp', 'policy_test.cpp', 'shortcuts_test.cpp')}
