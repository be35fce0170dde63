# Each example is one file, and a test: it must exit with status 0.

examples = [
  'builder.cpp',
  'icu.cpp',
  'lexer.c',
  'sets.cpp',
  'replace.c',
  'strings.cpp',
  'validate.cpp',
]

foreach file : examples
  name = 'example-' + fs.stem(file)
  test(name, executable(name, file, dependencies: unirex_dep, override_options: ['optimization=0']))
endforeach
