# What the checks of .ci/run share. Each check runs under `set -e` in the root of the project, with
# an empty folder in $outside. A check that returns 77 is reported as skipped.

strict=(-Wall -Wextra -Wpedantic -Wconversion -Wshadow -Werror)

# As one file, the library compiles several times faster.
quick=(-Dsingle_file=true -Doptimization=0)

setup() { [ -f "$1/build.ninja" ] || meson setup -Dwerror=true -Dsingle_file=true -Doptimization=1 "$@"; }

brief_tests() { UNIREX_TEST_EFFORT=2 meson test --print-errorlogs -C "$@"; }

refuses() {
  local complaint=$1 output
  shift
  if output=$("$@" 2>&1); then
    echo "this should have failed: $*"
    return 1
  fi
  grep -e "$complaint" <<<"$output"
}

# Prints the folder of the single file with the default options, which the first caller writes.
single_file() {
  flock "$scratch/single.lock" sh -c '[ -e "$1/unirex.cpp" ] || "$2" amalgamate "$1"' - \
    "$scratch/single" "$root/dev" >&2
  echo "$scratch/single"
}

# The program that runs the conformance cases through the public interface, and its input.
case_runner=(-I"$root/include" -I"$root/test" "$root"/test/{consumer/cases,conformance/case}.cpp)
run_cases() { cat "$root"/test/cases/*.tsv | "$@"; }

# The folders of newlib's C and C++ headers, which are tied to no system and to no processor.
newlib_headers() {
  arm-none-eabi-g++ -x c++ -E -v /dev/null 2>&1 |
    sed -n 's|^ \(/.*/arm-none-eabi/include[^ ]*\)$|\1|p; s|^ \(/usr/include/newlib[^ ]*\)$|\1|p'
}
