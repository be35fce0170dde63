table_args = get_option('compact') ? ['--compact'] : []
foreach group : tables
  table_args += ['--group', group]
endforeach

unicode_tables = custom_target('unicode-tables',
  output: ['tables.hpp', 'tables.cpp'],
  command: [python, '-B', generator_main, ucd_dir, '@OUTPUT0@', '@OUTPUT1@', table_args],
  depend_files: generator_inputs)
