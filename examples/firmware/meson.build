# Three bare-metal programs. The `unirex` command of the build machine must be on the PATH.

patterns = custom_target('patterns',
  input: 'patterns.txt',
  output: ['patterns.c', 'patterns.h'],
  command: [find_program('unirex', native: true), 'emit', '--file', '@INPUT@',
            '--output', '@OUTPUT0@', '--header', '@OUTPUT1@'])

firmware = {
  'search': ['search.cpp'],
  'ahead': ['ahead.c', patterns],
  'cases': ['cases.cpp', 'case_files.S', '../../test/conformance/case.cpp'],
}

qemu = find_program('qemu-system-arm', native: true, required: false)
foreach name, files : firmware
  image = executable(name + '.elf', 'board.c', 'memory.c', files,
    c_args: '-ffreestanding',
    cpp_args: 'core' in tables ? ['-DWITH_TABLES'] : [],
    include_directories: ['../../test', '../../test/cases'],
    dependencies: [unirex_dep, declare_dependency(link_args: '-lgcc')],
    link_language: 'c',
    link_args: '-T' + meson.current_source_dir() / 'board.ld',
    link_depends: 'board.ld')
  if qemu.found()
    test(name, qemu, timeout: 300,
      args: ['-machine', 'mps2-an386', '-nodefaults', '-display', 'none', '-semihosting',
             '-kernel', image.full_path()],
      depends: image)
  endif
endforeach
