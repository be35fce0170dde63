suites += {'unicode': files('segment_test.cpp', 'property_test.cpp')}

ucd_test_files = run_command(python, '-B', files('locate.py'), ucd_dir, meson.current_build_dir(),
  check: true).stdout().strip()
if ucd_test_files != ''
  suites += {'ucd': files('ucd_regex_test.cpp', 'ucd_test.cpp', 'ucd_text_test.cpp')}
else
  warning('No GraphemeBreakTest.txt of this Unicode version: install unicode-data or set ucd_dir')
  test('ucd', python, args: ['-c', 'raise SystemExit(77)'])  # shown as skipped
endif

test('generator', python, args: ['-B', files('generator_test.py')], timeout: 300)
