sources += files('emit.cpp', 'flatten.cpp', 'mark.cpp')
