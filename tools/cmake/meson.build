# The package files that let a CMake project find what meson installs.

package_dir = get_option('libdir') / 'cmake/unirex'
to_prefix = []
foreach part : package_dir.split('/')
  to_prefix += '..'
endforeach

import_library = meson.get_compiler('cpp').get_argument_syntax() == 'msvc' ? 'unirex.lib' : 'libunirex.dll.a'
package = {
  'version': meson.project_version(),
  'to_prefix': '/'.join(to_prefix),
  'includedir': get_option('includedir'),
  'kind': get_option('default_library') == 'static' ? 'STATIC' : 'SHARED',
  'library': get_option(is_dll ? 'bindir' : 'libdir') / fs.name(unirex_lib.full_path()),
  'is_dll': is_dll.to_string(),
  'import_library': get_option('libdir') / import_library,
}
foreach name : ['unirex-config.cmake', 'unirex-config-version.cmake']
  configure_file(input: name + '.in', output: name, configuration: package, format: 'cmake@',
    install_dir: package_dir)
endforeach
