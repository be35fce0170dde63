# The benchmark command, and the folder of its built-in workloads, which is this one in the build.

bench_texts = custom_target('bench_texts',
  input: ['workloads/generate.py', 'workloads/default.tsv'],
  output: 'workloads.tsv',
  command: [find_program('python3'), '-B', '@INPUT@', '@OUTDIR@'])

hyperscan = dependency('libhs', required: false)

unirex_bench = executable('unirex-bench',
  'calls.cpp', 'main.cpp', 'measure.cpp', 'program_file.cpp', 'programs.cpp', 'race.cpp',
  'sets.cpp', 'steps.cpp', 'streams.cpp', 'workload.cpp', 'workloads.cpp',
  'cliffs/generated.cpp', 'cliffs/hunt.cpp', 'cliffs/known.cpp',
  'engines/icu.cpp', 'engines/pcre2.cpp', 'engines/re2.cpp', 'engines/unirex.cpp',
  bench_texts,
  cpp_args: ['-DDEFAULT_FOLDER="@0@"'.format(meson.current_build_dir()),
             hyperscan.found() ? ['-DBENCH_HYPERSCAN'] : []],
  dependencies: [unirex_dep, dependency('libpcre2-8'), dependency('re2'), dependency('icu-i18n'),
                 dependency('icu-uc'), dependency('threads'), hyperscan])

benchmark('workloads', unirex_bench, timeout: 600)

subdir('text')
