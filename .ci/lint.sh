# The checks of .ci/run that read the code.

check_format() {
  git ls-files -z '*.c' '*.h' '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run --Werror
}

check_python_lint() {
  git ls-files -z '*.py' | xargs -0 flake8
  for folder in $(git ls-files '*.py' ':!test' | xargs dirname | sort -u); do
    mypy --strict "$folder"/*.py
  done
}

check_layers() { python3 tools/check_layers.py; }

# A clang build lists every source file but those of the firmware and of test/consumer.
check_tidy() {
  CC=clang CXX=clang++ setup build-tidy -Dtests=enabled -Dbench=true
  ninja -C build-tidy lib/unicode/tables.hpp
  git ls-files -z '*.c' '*.cpp' ':!examples/firmware' ':!test/consumer' |
    xargs -0 -n 4 -P "$(nproc)" clang-tidy --quiet -p build-tidy 2>&1 | sed '/ generated\.$/d'

  build/cli/unirex emit -f examples/firmware/patterns.txt --header "$outside/patterns.h" >/dev/null
  local flags=(-I"$root/include" -Itest -I"$outside" --target=arm-none-eabi -mcpu=cortex-m4)
  clang-tidy --quiet examples/firmware/*.c test/consumer/*.c -- "${flags[@]}"
  clang-tidy --quiet examples/firmware/*.cpp test/consumer/*.cpp -- -std=c++20 "${flags[@]:0:2}"
}

# Each public header must stand alone, and be quiet under a user's strict warnings.
check_header_warnings() {
  local flags=(-Wall -Wextra -Wpedantic -Wconversion -Werror -fsyntax-only -Iinclude)
  for header in $(cd include && find unirex -name '*.h' -o -name '*.hpp'); do
    for compiler in g++ clang++; do
      echo "#include <$header>" | $compiler -std=c++20 "${flags[@]}" -x c++ -
      case $header in
        *.h) printf '#include <%s>\nint unused;\n' "$header" |
          $compiler -std=c99 "${flags[@]}" -x c - ;;
      esac
    done
  done
}

check_symbols() { python3 tools/check_archive.py build/lib/libunirex.a; }

check_firmware_symbols() {
  for folder in build-m4-{bare,core,most}; do
    python3 tools/check_archive.py "$folder/lib/libunirex.a" arm-none-eabi-
  done
}

check_docs() { python3 tools/check_docs.py build/lib/libunirex.a; }
