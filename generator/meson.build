# What the table generator needs. lib/unicode runs it.

fs = import('fs')
python = find_program('python3', native: true, version: '>=3.10')

# A relative ucd_dir starts at this project's root.
ucd_dir = meson.project_source_root() / (get_option('ucd_dir') == '' ? 'ucd' : get_option('ucd_dir'))

generator_main = files('main.py')
generator_inputs = files(
  'clusters.py',
  'database.py',
  'decompositions.py',
  'dictionary.py',
  'emoji.py',
  'exceptions.py',
  'folding.py',
  'layouts.py',
  'mapping_lists.py',
  'names.py',
  'output.py',
  'properties.py',
  'reader.py',
  'records.py',
  'run_lists.py',
  'runs.py',
  'scripts.py',
)
foreach name : fs.read('files.txt').split()
  generator_inputs += files(ucd_dir / name)
endforeach
foreach name : fs.read('optional_files.txt').split()
  if fs.exists(ucd_dir / name)
    generator_inputs += files(ucd_dir / name)
  endif
endforeach
