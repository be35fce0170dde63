# Bare-metal programs. The `unirex` command of the build machine must be on the PATH.

patterns = custom_target('patterns',
  input: 'patterns.txt',
  output: ['patterns.c', 'patterns.h'],
  command: [find_program('unirex', native: true), 'emit', '--file', '@INPUT@',
            '--output', '@OUTPUT0@', '--header', '@OUTPUT1@'])

# The sources of each, all the RAM that it may use, and how much of that is stack.
firmware = {
  'empty': [['empty.c'], '1K', '256'],
  'ahead': [['ahead.c', patterns], '4K', '1536'],
  'search': [['search.c'], '12K', '3K'],
  'modem': [['modem.c', patterns], '4K', '1280'],
  'cases': [['cases.cpp', 'case_files.S', '../../test/conformance/case.cpp'], '16M', '16K'],
}

qemu = find_program('qemu-system-arm', native: true, required: false)
foreach name, program : firmware
  image = executable(name + '.elf', 'board.c', program[0],
    c_args: 'core' in tables ? ['-DWITH_TABLES'] : [],
    include_directories: ['../../test', '../../test/cases'],
    dependencies: unirex_dep,
    link_language: 'c',
    link_args: ['-Wl,--defsym=board_ram_size=' + program[1],
                '-Wl,--defsym=board_stack_size=' + program[2],
                '-T' + meson.current_source_dir() / 'board.ld'],
    link_depends: 'board.ld')
  if qemu.found()
    test(name, qemu, timeout: 600,
      args: ['-machine', 'mps2-an386', '-nodefaults', '-display', 'none', '-semihosting',
             '-kernel', image.full_path()],
      depends: image)
  endif
endforeach
