# The checks of .ci/run that read the code.

check_format() {
  git ls-files -z '*.c' '*.h' '*.cpp' '*.hpp' ':!test/compat/*/include/*' |
    xargs -0 clang-format --dry-run --Werror
}

check_python_lint() {
  git ls-files -z '*.py' | xargs -0 flake8
  for folder in $(git ls-files '*.py' ':!test' | xargs dirname | sort -u); do
    mypy --strict "$folder"/*.py
  done
}

check_layers() { python3 tools/check_layers.py; }

check_extensions() {
  ! git grep -nE '(gnu|clang|gsl|msvc)::|__builtin|__attribute__|__declspec|__int128|__restrict|__atomic|\b_*asm_* *(volatile)?\(|_Pragma|# *pragma +[^o]' \
    -- lib include ':!lib/base/compiler.hpp' ':!include/unirex/version.h'
}

# Turns places in the single file $1 into places in the files that it was made from.
original_places() {
  awk -F: -v OFS=: '
    NR == FNR { if (sub(/^#line 1 /, "")) { file = $0; gsub(/"/, "", file); first = FNR }
                files[FNR] = file; lines[FNR] = FNR - first; next }
    $1 ~ /lib\/unirex\.cpp$/ { $1 = files[$2]; $2 = lines[$2] }
    !/ generated\.$/' "$1" -
}

check_tidy() {
  local status=0 apart=(':!lib' ':!examples/firmware' ':!test/consumer' ':!web')
  apart+=(':!test/compat' ':!test/strings/dangling.cpp') # frozen code, and code that is wrong by design
  CC=clang CXX=clang++ setup build-tidy -Dtests=enabled -Dbench=true
  ninja -C build-tidy lib/unirex.cpp
  # All of lib/ in one pass. Its files repeat each other's includes and declarations.
  clang-tidy --quiet -p build-tidy build-tidy/lib/unirex.cpp \
    --checks=-readability-duplicate-include,-readability-redundant-declaration 2>&1 |
    original_places build-tidy/lib/unirex.cpp || status=1
  git ls-files -z '*.c' '*.cpp' "${apart[@]}" |
    xargs -0 -n 4 -P "$(nproc)" clang-tidy --quiet -p build-tidy 2>&1 | sed '/ generated\.$/d' || status=1

  # What that build does not list.
  build/cli/unirex emit -f examples/firmware/patterns.txt --header "$outside/patterns.h" >/dev/null
  local flags=(-I"$root/include" -Itest -I"$outside")
  # shellcheck disable=SC2046
  clang-tidy --quiet examples/firmware/*.c test/consumer/*.c -- "${flags[@]}" \
    --target=arm-none-eabi -mcpu=cortex-m4 -isystem "$(newlib_headers | tail -n 1)" || status=1
  clang-tidy --quiet examples/firmware/*.cpp test/consumer/*.cpp -- -std=c++20 "${flags[@]}" || status=1
  clang-tidy --quiet web/*.cpp -- -std=c++20 "${flags[@]}" --target=wasm32-wasi --sysroot=/usr || status=1
  return $status
}

# Each public header must stand alone, be quiet under a user's strict warnings, and survive macros.
check_headers() {
  local flags=("${strict[@]}" -fsyntax-only -Iinclude) macros=(-include test/consumer/macros.h)
  for header in $(cd include && find unirex -name '*.h' -o -name '*.hpp'); do
    echo "#include <$header>" | tee -a "$outside/all.cpp" |
      clang++ -std=gnu++20 "${flags[@]}" "${macros[@]}" -x c++ -
    case $header in
      *.h) printf '#include <%s>\nextern int unused;\n' "$header" | tee -a "$outside/all.c" |
        clang -std=c99 "${flags[@]}" -x c - ;;
    esac
  done
  gcc -std=c99 "${flags[@]}" "$outside/all.c"
  x86_64-w64-mingw32-gcc -std=c99 "${flags[@]}" -DUNIREX_DLL -include windows.h "$outside/all.c"
  clang++ -std=c++20 "${flags[@]}" "$outside/all.cpp"
  g++ -std=gnu++20 "${flags[@]}" "$outside/all.cpp"
  x86_64-w64-mingw32-g++ -std=gnu++20 "${flags[@]}" -DUNIREX_DLL -include windows.h "$outside/all.cpp"
  echo 'static_assert(min(1, 2) + max(1, 2) + abs(-1) == 4);' >>"$outside/all.cpp" # they are kept
  g++ -std=gnu++20 "${flags[@]}" "${macros[@]}" "$outside/all.cpp"
  arm-none-eabi-g++ -std=gnu++20 "${flags[@]}" "${macros[@]}" "$outside/all.cpp"
}

check_symbols() { python3 tools/check_archive.py build/lib/libunirex.a; }

check_docs() { python3 tools/check_docs.py build/lib/libunirex.a; }
