# The checks of .ci/run that get the library as a user would, from outside the checkout. Those that
# go through git see only what is committed.

check_amalgamation() {
  local single
  single=$(single_file)
  cd "$outside"
  c++ -std=gnu++20 -fno-exceptions -fno-rtti "${strict[@]}" -c "$single/unirex.cpp"
  cc -I"$single" "$root/test/consumer/main.c" unirex.o -o from_c
  ./from_c
  c++ -std=c++20 "${case_runner[@]}" unirex.o -o cases
  run_cases ./cases

  local flags=(-std=gnu++20 -fsyntax-only "${strict[@]}" "$single/unirex.cpp")
  clang++ "${flags[@]}" -include "$root/test/consumer/macros.h"
  x86_64-w64-mingw32-g++ "${flags[@]}" -include windows.h
  arm-none-eabi-g++ "${flags[@]}"
  clang++ --target=wasm32-wasi --sysroot=/usr -fno-exceptions "${flags[@]}"
}

# Makes a project that fetches this repository through a git wrap, and enters it.
wrapped_project() {
  cp -r test/consumer "$outside/project"
  cd "$outside/project"
  mkdir subprojects
  cat >subprojects/unirex.wrap <<END
[wrap-git]
url = $root
revision = $(git -C "$root" rev-parse HEAD)

[provide]
dependency_names = unirex
END
}

check_wrap() {
  wrapped_project
  meson setup build -Doptimization=0 -Dunirex:single_file=true --force-fallback-for=unirex
  meson test -C build --print-errorlogs
  meson configure build -Dwith_cpp=true
  meson test -C build --print-errorlogs
}

check_wrap_cross() {
  wrapped_project
  meson setup build -Doptimization=0 --force-fallback-for=unirex \
    --cross-file "$root/tools/cross/aarch64.ini" -Dunirex:single_file=true \
    -Dunirex:tables=core -Dunirex:dfa=false -Dunirex:heap=false -Dunirex:pcre=false
  meson test -C build --print-errorlogs
}

fetch=(-DUNIREX_REPOSITORY="$root" -DUNIREX_REVISION="$(git rev-parse HEAD)")

# Builds test/consumer in the folder $1, with the options that follow, and runs its programs.
cmake_consumer() {
  cmake -S "$root/test/consumer" -B "$@"
  cmake --build "$1" -j "$(nproc)"
  ctest --test-dir "$1" --output-on-failure --no-tests=error
}

# From C alone and then with C++, against what is installed in the prefix $1.
use_package() {
  rm -rf found
  cmake_consumer found -DCMAKE_PREFIX_PATH="$1"
  cmake_consumer found -DWITH_CPP=ON
}

check_cmake() {
  cd "$outside"
  # File by file, with CMake's defaults.
  cmake_consumer added -DUNIREX_FOLDER="$root"
  cmake_consumer added -DWITH_CPP=ON

  cmake -S "$root" -B own -DCMAKE_BUILD_TYPE=None -DUNIREX_SINGLE_FILE=ON
  cmake --build own -j "$(nproc)"
  cmake --install own --prefix prefix
  use_package "$outside/prefix"
  echo 'un café' | prefix/bin/unirex find 'caf.$'
}

# Firmware in C alone, with the options that it would choose. It must link without malloc.
check_cmake_cross() {
  cd "$outside"
  local cpu='-mcpu=cortex-m0 -mthumb'
  cmake -S "$root/test/consumer" -B build "${fetch[@]}" -DCMAKE_SYSTEM_NAME=Generic \
    -DCMAKE_C_COMPILER=arm-none-eabi-gcc -DCMAKE_CXX_COMPILER=arm-none-eabi-g++ \
    -DCMAKE_C_FLAGS="$cpu" -DCMAKE_CXX_FLAGS="$cpu" -DCMAKE_TRY_COMPILE_TARGET_TYPE=STATIC_LIBRARY \
    -DCMAKE_EXE_LINKER_FLAGS='--specs=nano.specs -nostartfiles -Wl,--entry=main,--gc-sections' \
    -DUNIREX_TABLES=core -DUNIREX_COMPACT=ON -DUNIREX_DFA=OFF -DUNIREX_HEAP=OFF -DUNIREX_SIMD=OFF \
    -DUNIREX_PCRE=OFF -DUNIREX_SINGLE_FILE=ON
  cmake --build build
  # The same options must give the same code under meson.
  meson setup same "$root" -Dtables=core -Dcompact=true -Ddfa=false -Dheap=false -Dsimd=false \
    -Dpcre=false -Dsingle_file=true
  ninja -C same lib/unirex.cpp
  diff <(grep -v '^#line' same/lib/unirex.cpp) <(grep -v '^#line' build/_deps/unirex-build/lib/unirex.cpp)
}

# Builds and runs the two programs against what is installed in the prefix $1.
use_pkg_config() {
  local flags
  read -ra flags <<<"$(PKG_CONFIG_PATH=$1/lib/pkgconfig pkg-config --cflags --libs unirex)"
  cc "$root/test/consumer/main.c" "${flags[@]}" -o from_c
  c++ -std=c++20 "$root/test/consumer/main.cpp" "${flags[@]}" -o from_cpp
  LD_LIBRARY_PATH=$1/lib ./from_c
  LD_LIBRARY_PATH=$1/lib ./from_cpp
}

check_install() {
  cd "$outside"
  for kind in shared static; do
    meson setup $kind "$root" "${quick[@]}" --prefix "$outside/$kind-prefix" --libdir lib \
      -Ddefault_library=$kind -Dtests=disabled -Dcli=disabled
    meson install -C $kind
    use_pkg_config "$outside/$kind-prefix"
    mv $kind-prefix $kind-moved
    use_package "$outside/$kind-moved"
  done
  python3 "$root/tools/check_archive.py" shared-moved/lib/libunirex.so
}

# meson unpacks the archive that it has made, then builds and installs it.
check_dist() {
  meson setup "$outside/dist" "${quick[@]}" -Dtests=disabled -Dcli=disabled
  meson dist -C "$outside/dist" --allow-dirty --formats gztar
}
