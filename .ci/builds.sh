# The checks of .ci/run that build the project for this machine and run its tests. All but the first
# run fewer of the random tests, to keep the whole run short.

check_tests() {
  ./dev test
  ./dev run emit --help
}

# Usage: with_unicode FOLDER VERSION. The tests compile with the flags of the first build, so
# ccache has each that does not read the tables.
with_unicode() {
  local data=../shared/ucd-$2
  if [ ! -d "$data" ]; then
    echo "There is no $data, so nothing was built or tested against Unicode $2."
    return 77
  fi
  setup "$1" -Dtests=enabled -Dcli=disabled -Dwerror=false -Ducd_dir="$data"
  brief_tests "$1" "${data_suites[@]}"
}

# The suites whose results depend on the data, or on how it is laid out.
data_suites=(ucd unicode text conformance external-cases reference syntax set strings emit)

check_unicode_17() { with_unicode build-ucd17 17.0.0; }

check_unicode_18() { with_unicode build-ucd18 18.0.0; }

check_compact() {
  setup build-compact -Dtests=enabled -Dcli=disabled -Dwerror=false -Dcompact=true
  brief_tests build-compact "${data_suites[@]}"
}

# The fuzzers' build is clang's, under ASan and UBSan, with the library's assertions.
check_sanitizers() {
  UNIREX_FUZZ_OPTIONS=-Dsingle_file=true ./dev fuzz 2
  brief_tests build-fuzz --timeout-multiplier 2
}

# What firmware runs: no DFA and no prefilter.
check_small_build() {
  UNIREX_FUZZ_BUILD=build-fuzz-small UNIREX_FUZZ_OPTIONS='-Dsingle_file=true -Ddfa=false' \
    ./dev fuzz 2 pcre stream regex_set arena agreement growth tokens
  brief_tests build-fuzz-small --timeout-multiplier 2 "${engine_suites[@]}"
}

# The suites that run the engines.
engine_suites=(conformance external-cases reference robustness match stream regex_set strings lexer)

check_threads() {
  CC=clang CXX=clang++ setup build-tsan -Dtests=enabled -Doptimization=0 -Db_sanitize=thread \
    -Db_lundef=false
  # ThreadSanitizer cannot start where the kernel randomises many address bits.
  local fixed=(setarch "$(uname -m)" -R)
  "${fixed[@]}" true || fixed=(env)
  brief_tests build-tsan robustness --test-args '[threads]' --wrapper "${fixed[*]}"
}

# Standard C++ alone, as a compiler without GNU extensions would see it.
check_fallbacks() {
  local flags=(-std=c++20 -O1 -DUNIREX_NO_EXTENSIONS -DUNIREX_CHECKS) single
  single=$(single_file)
  cd "$outside"
  g++ "${flags[@]}" "${strict[@]}" -pedantic-errors -c "$single/unirex.cpp"
  g++ "${flags[@]}" "${case_runner[@]}" unirex.o -o cases
  run_cases ./cases
}

# Programs and files of the released version.
check_compatibility() { python3 test/compat/check.py build/lib/libunirex.a build/cli/unirex; }

check_diagnostics() { python3 test/strings/toolchain_test.py build/lib/libunirex.a; }
