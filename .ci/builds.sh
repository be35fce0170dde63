# The checks of .ci/run that build the project in some way and run its tests. All but the first
# run fewer of the random tests, to keep the whole run short.

setup() { [ -f "$1/build.ninja" ] || meson setup -Dwerror=true "$@"; }

brief_tests() { UNIREX_TEST_EFFORT=2 meson test --print-errorlogs -C "$@"; }

check_tests() {
  ./dev test
  ./dev run emit --help
}

check_unicode_17() {
  local data=../shared/ucd-17.0.0
  if [ ! -d $data ]; then
    echo "There is no $data, so nothing was built or tested against Unicode 17."
    return 77
  fi
  # With the flags of the first build, ccache has every file that does not read the tables.
  setup build-ucd17 -Dtests=enabled -Ducd_dir=$data -Dwerror=false
  brief_tests build-ucd17
}

check_fuzzers() { ./dev fuzz 2; }

# The fuzzers' build is clang's, under ASan and UBSan.
check_sanitizers() { brief_tests build-fuzz; }

check_threads() {
  CC=clang CXX=clang++ setup build-tsan -Dtests=enabled -Doptimization=0 -Db_sanitize=thread \
    -Db_lundef=false
  # ThreadSanitizer cannot start where the kernel randomises many address bits.
  local fixed=(setarch "$(uname -m)" -R)
  "${fixed[@]}" true || fixed=(env)
  brief_tests build-tsan robustness --test-args '[threads]' --wrapper "${fixed[*]}"
}

# Leaves out the long tests whose results cannot depend on the processor.
check_aarch64() {
  setup build-aarch64 --cross-file tools/cross/aarch64.ini -Dtests=enabled -Doptimization=1
  brief_tests build-aarch64 reference scan conformance base unicode syntax match strings set lexer \
    builder emit
  brief_tests build-aarch64 robustness --test-args '[guard-pages]'
}

check_size() { ./dev size; }

# Debian has no C++ headers for bare RISC-V, so this borrows newlib's, which are not tied to ARM.
check_rv32() {
  local headers
  headers=$(arm-none-eabi-g++ -x c++ -E -v /dev/null 2>&1 |
    sed -n 's|^ \(/.*/arm-none-eabi/include[^ ]*\)$|-isystem \1|p; s|^ \(/usr/include/newlib[^ ]*\)$|-isystem \1|p')
  ./dev amalgamate build-ci/rv32 -Dheap=false
  # shellcheck disable=SC2086
  clang++ --target=riscv32-unknown-elf -march=rv32imac -std=c++20 -Os -fno-exceptions -fno-rtti \
    -nostdlibinc $headers -Wall -Wextra -Werror -c build-ci/rv32/unirex.cpp -o build-ci/rv32/unirex.o
}
