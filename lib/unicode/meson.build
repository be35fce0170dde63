table_args = []
foreach group : tables
  table_args += ['--group', group]
endforeach

unicode_tables = custom_target('unicode-tables',
  output: ['tables.hpp', 'tables.cpp'],
  command: [python, '-B', generator_main, ucd_dir, '@OUTPUT0@', '@OUTPUT1@', table_args],
  depend_files: generator_inputs)

sources += unicode_tables
sources += files(
  'ascii_property.cpp',
  'cluster.cpp',
  'decompose.cpp',
  'dictionary.cpp',
  'emoji.cpp',
  'fold.cpp',
  'names.cpp',
  'normalize.cpp',
  'numeric.cpp',
  'property.cpp',
  'record.cpp',
  'run_list.cpp',
  'span_memo.cpp',
  'word.cpp',
)
