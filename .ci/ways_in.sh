# The checks of .ci/run that get the library as a user would, from outside the checkout. Those that
# go through git see only what is committed.

quick=-Doptimization=0

check_amalgamation() {
  ./dev amalgamate "$outside/one"
  cd "$outside/one"
  c++ -std=c++20 -fno-exceptions -fno-rtti -Wall -Wextra -Werror -c unirex.cpp
  cc -I. "$root/test/consumer/main.c" unirex.o -o from_c
  ./from_c
  # The files have had their private names changed, so every case is run again.
  c++ -std=c++20 -I. -I"$root/test" "$root"/test/{consumer/cases,conformance/case}.cpp unirex.o -o cases
  cat "$root"/test/cases/*.tsv | ./cases
}

refuses() {
  local complaint=$1 output
  shift
  if output=$("$@" 2>&1); then
    echo "this should have failed: $*"
    return 1
  fi
  grep -e "$complaint" <<<"$output"
}

check_emit_guards() {
  local unirex=$root/build/cli/unirex
  local cc=(arm-none-eabi-gcc -mcpu=cortex-m4 -mthumb -fdata-sections -Wall -Wextra -Wpedantic -Werror
    -I"$root/include" -nostartfiles '-Wl,--gc-sections,--require-defined=word,--entry=0')
  cd "$outside"
  refuses 'bad pattern' "$unirex" emit -o bad.c 'word=(a'
  [ ! -e bad.c ]
  "$unirex" emit -o word.c 'word=\w+'
  "${cc[@]}" word.c "$root/build-m4-core/lib/libunirex.a"
  refuses unirex_core_tables "${cc[@]}" word.c "$root/build-m4-bare/lib/libunirex.a"
  sed 's/MAJOR != /MAJOR != 1000 + /' word.c >other.c
  refuses 'another version' "${cc[@]}" -c other.c
  sed 's/unirex_version_/&1000/' word.c >other.c
  refuses unirex_version "${cc[@]}" other.c "$root/build-m4-core/lib/libunirex.a"
}

# Makes a project in the folder $1 that fetches this repository through a git wrap.
wrapped_project() {
  cp -r test/consumer "$1"
  mkdir "$1/subprojects"
  cat >"$1/subprojects/unirex.wrap" <<END
[wrap-git]
url = $root
revision = $(git rev-parse HEAD)

[provide]
dependency_names = unirex
END
  cd "$1"
}

check_wrap() {
  wrapped_project "$outside/wrap"
  meson setup build $quick --force-fallback-for=unirex
  meson test -C build --print-errorlogs
  meson configure build -Dwith_cpp=true
  meson test -C build --print-errorlogs
}

check_wrap_cross() {
  wrapped_project "$outside/cross"
  meson setup build $quick --force-fallback-for=unirex --cross-file "$root/tools/cross/aarch64.ini" \
    -Dunirex:tables=core -Dunirex:dfa=false -Dunirex:heap=false
  meson test -C build --print-errorlogs
}

# Builds and runs the two programs against what is installed in the prefix $1.
use_installed() {
  local flags
  read -ra flags <<<"$(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --cflags --libs unirex)"
  cc "$root/test/consumer/main.c" "${flags[@]}" -o from_c
  c++ -std=c++20 "$root/test/consumer/main.cpp" "${flags[@]}" -o from_cpp
  LD_LIBRARY_PATH=$1/lib ./from_c
  LD_LIBRARY_PATH=$1/lib ./from_cpp
}

check_install() {
  local prefix=$outside/prefix
  cd "$outside"
  meson setup installing "$root" $quick --prefix "$prefix" --libdir lib -Ddefault_library=both \
    -Dtests=disabled -Dcli=disabled
  meson install -C installing
  python3 "$root/tools/check_archive.py" "$prefix/lib/libunirex.so"
  use_installed "$prefix"
  rm "$prefix"/lib/libunirex.so*  # leaves the static library
  use_installed "$prefix"
}

# meson unpacks the archive that it has made, then builds and installs it.
check_dist() {
  meson setup "$outside/dist" $quick -Dtests=disabled -Dcli=disabled
  meson dist -C "$outside/dist" --allow-dirty --formats gztar
}
