# The checks of .ci/run that build the project for other processors and systems.

# The suites whose results can depend on the vector code or on the byte order.
processor_suites=(scan conformance match stream regex_set)

check_aarch64() {
  setup build-aarch64 --cross-file tools/cross/aarch64.ini -Dtests=enabled
  brief_tests build-aarch64 "${processor_suites[@]}" reference
  brief_tests build-aarch64 robustness --test-args '[guard-pages]'
}

check_big_endian() {
  setup build-s390x --cross-file tools/cross/s390x.ini -Dtests=enabled
  brief_tests build-s390x "${processor_suites[@]}" text
  brief_tests build-s390x robustness --test-args '[threads]' # the pool without a thread pointer
  build/cli/unirex emit -o "$outside/word.c" 'word=\w+'
  refuses 'endian targets' s390x-linux-gnu-gcc -fsyntax-only -Iinclude "$outside/word.c"
}

check_firmware() {
  ./dev size
  for folder in build-m4-{bare,core,most}; do
    python3 tools/check_archive.py "$folder/lib/libunirex.a" arm-none-eabi-
  done

  # What must stop a pattern compiled ahead of time from meeting the wrong library.
  local unirex=$root/build-m4-host/cli/unirex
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

# The smallest core has no atomic instructions. Without --gc-sections, every function in the single
# file must link, with no more than the mem* functions and the compiler's helpers.
check_cortex_m0() {
  ./dev amalgamate "$outside" -Dheap=false -Ddfa=false
  cd "$outside"
  local cxx=(arm-none-eabi-g++ -mcpu=cortex-m0 -mthumb -std=c++20 -fno-exceptions -fno-rtti) level
  for level in -Os -O0; do
    "${cxx[@]}" $level "${strict[@]}" -c unirex.cpp
    "${cxx[@]}" unirex.o -nostdlib -lgcc -Wl,--entry=0 \
      -Wl,--defsym={memcpy,memmove,memset,memcmp}=0 -o linked.elf
  done
}

# Debian has no C++ headers for bare RISC-V, so this borrows newlib's.
check_rv32() {
  ./dev amalgamate "$outside" -Dheap=false
  # shellcheck disable=SC2046
  clang++ --target=riscv32-unknown-elf -march=rv32imac -std=c++20 -fno-exceptions -fno-rtti \
    -nostdlibinc $(newlib_headers | sed 's/^/-isystem/') "${strict[@]}" \
    -c "$outside/unirex.cpp" -o "$outside/unirex.o"
}

# clang as it stands in for cl.exe: Microsoft's options, macros, dialect, types and DLL rules. Their
# headers are not free to install, so this borrows newlib's. Those need GCC's macros, so they are
# read first, and __GNUC__ is gone before any of the library is.
check_msvc_mode() {
  local single
  single=$(single_file)
  cd "$outside"
  {
    echo '#ifdef __cplusplus'
    grep -rhE '^#include <[a-z_]+>' "$single" | sort -u
    printf '#endif\n#include <stdint.h>\n#undef __GNUC__\n'
  } >standard.h
  # shellcheck disable=SC2207
  local cl=(clang --driver-mode=cl --target=x86_64-pc-windows-msvc /Zs /utf-8 /W4 /WX /X
    $(newlib_headers | sed 's/^/-imsvc/') /clang:-fgnuc-version=12 -U__SIZEOF_INT128__ -D__STRICT_ANSI__
    "/FI$outside/standard.h" "/I$single")
  "${cl[@]}" /std:c++20 /GR- -DUNIREX_BUILDING_DLL -- "$single/unirex.cpp"
  "${cl[@]}" /std:c++20 /GR- -DUNIREX_NO_EXTENSIONS -- "$single/unirex.cpp"
  "${cl[@]}" /std:c11 -DUNIREX_DLL -- "$root/test/consumer/main.c"
  "${cl[@]}" /std:c++20 -DUNIREX_DLL -- "$root/test/consumer/main.cpp"
}

check_windows() {
  export WINEPREFIX=$outside/wine WINEDEBUG=-all WINEDLLOVERRIDES='mscoree,mshtml='
  trap 'wineserver -k || true' EXIT # that of this prefix
  mkdir "$WINEPREFIX"
  wineserver --persistent # or each program would start one
  wine wineboot --init
  local cross=(--cross-file "$root/tools/cross/mingw.ini" "${quick[@]}" -Dwerror=true -Dtests=disabled)
  local cxx=(x86_64-w64-mingw32-g++ -std=c++20 -static-libgcc -static-libstdc++)
  cd "$outside"

  meson setup static "$root" "${cross[@]}" -Dcli=enabled
  ninja -C static
  python3 "$root/test/command/windows_test.py" wine static/cli/unirex.exe

  # A DLL from meson, used by hand and through its CMake package.
  meson setup dll "$root" "${cross[@]}" -Ddefault_library=shared --prefix "$outside/prefix"
  meson install -C dll
  export WINEPATH="$outside/prefix/bin"
  "${cxx[@]}" -DUNIREX_DLL "${case_runner[@]}" -Lprefix/lib -lunirex -o cases.exe
  run_cases wine cases.exe
  wine static/cli/unirex.exe emit -o word.c 'word=\w+'
  x86_64-w64-mingw32-gcc -DUNIREX_DLL -Iprefix/include word.c "$root/test/consumer/ahead.c" \
    -Lprefix/lib -lunirex -o ahead.exe
  wine ahead.exe
  local cmake=(-DCMAKE_SYSTEM_NAME=Windows -DCMAKE_C_COMPILER=x86_64-w64-mingw32-gcc
    -DCMAKE_CXX_COMPILER=x86_64-w64-mingw32-g++ -DCMAKE_CROSSCOMPILING_EMULATOR=wine -DWITH_CPP=ON
    '-DCMAKE_EXE_LINKER_FLAGS=-static-libgcc -static-libstdc++')
  cmake_consumer found "${cmake[@]}" -DCMAKE_PREFIX_PATH="$outside/prefix"

  # A DLL from CMake.
  WINEPATH=$outside/fetched/_deps/unirex-build cmake_consumer fetched "${cmake[@]}" "${fetch[@]}" \
    -DBUILD_SHARED_LIBS=ON -DUNIREX_SINGLE_FILE=ON
}

check_web() {
  local wasm=(--target=wasm32-wasi --sysroot=/usr) library=build-web/lib/libunirex.a
  local node=(node --no-warnings --experimental-wasi-unstable-preview1 tools/run_wasi.mjs)
  ./dev web --build-only
  clang++ "${wasm[@]}" -std=c++20 -fno-exceptions "${case_runner[@]}" $library -o "$outside/cases"
  run_cases "${node[@]}" "$outside/cases"
  clang "${wasm[@]}" -Iinclude test/consumer/long_stream.c $library -o "$outside/long_stream"
  "${node[@]}" "$outside/long_stream"
  clang "${wasm[@]}" -Iinclude test/consumer/in_buffers.c $library -o "$outside/in_buffers"
  for pattern in 'é' '([\w.+-]+)@([\w-]+(?:\.[\w-]+)+)' '(?i)zoë\p{Greek}*' '(\w{1,40}\W){3}'; do
    # shellcheck disable=SC2046
    "${node[@]}" "$outside/in_buffers" "$pattern" 'Café of Zoë: zoe@example.org' $(
      build/cli/unirex explain "$pattern" | sed -n 's/.*32-bit.*: \([0-9]*\) .*, and \([0-9]*\) .*/\1 \2/p')
  done
  python3 web/page_test.py
}
