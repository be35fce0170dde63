suites += {'stream': files('../conformance/case.cpp', 'stream_test.cpp')}
