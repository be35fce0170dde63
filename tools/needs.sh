# Sourced by ./dev and .ci/run. `need PACKAGE...` takes Debian's names, and installs those that are
# missing. Where there is no apt-get, it names them and exits.

basic_packages='g++ python3 meson ninja-build'
test_packages='pkg-config catch2 unicode-data'
firmware_packages='gcc-arm-none-eabi libnewlib-arm-none-eabi libstdc++-arm-none-eabi-newlib
  qemu-system-arm'
web_packages='clang lld llvm wasi-libc libc++-dev-wasm32 libclang-rt-dev-wasm32'

has_command() { command -v "$1" >/dev/null 2>&1; }
has_module() { pkg-config --exists "$1" 2>/dev/null; }
has_file() { [ -e "$("$1" -print-file-name="$2" 2>/dev/null)" ]; }

# Looks for what the package provides, so that a tool from anywhere else serves as well.
has_package() {
  case $1 in
    g++) [ -n "${CXX:-}" ] || has_command c++ ;;
    ninja-build) has_command ninja ;;
    catch2) has_module catch2 ;;
    unicode-data) [ -e /usr/share/unicode/auxiliary/GraphemeBreakTest.txt ] || ! has_command apt-get ;;
    libpcre2-dev) has_module libpcre2-8 ;;
    libre2-dev) has_module re2 ;;
    libhyperscan-dev) has_module libhs || [ "$(uname -m)" != x86_64 ] ;;
    libutf8proc-dev) has_module libutf8proc ;;
    libicu-dev) has_module icu-i18n ;;
    libclang-rt-dev) ls "$(clang -print-resource-dir 2>/dev/null)"/lib/*/libclang_rt.fuzzer* >/dev/null 2>&1 ;;
    gcc-arm-none-eabi) has_command arm-none-eabi-g++ ;;
    libnewlib-arm-none-eabi) has_file arm-none-eabi-g++ libc_nano.a ;;
    libstdc++-arm-none-eabi-newlib) has_file arm-none-eabi-g++ libstdc++.a ;;
    g++-aarch64-linux-gnu) has_command aarch64-linux-gnu-g++ ;;
    g++-s390x-linux-gnu) has_command s390x-linux-gnu-g++ ;;
    g++-mingw-w64-x86-64-win32) has_command x86_64-w64-mingw32-g++ ;;
    wine64) has_command wineserver ;;
    lld) has_command wasm-ld ;;
    llvm) has_command llvm-ar ;;
    wasi-libc) [ -e /usr/lib/wasm32-wasi/libc.a ] ;;
    libc++-dev-wasm32) [ -e /usr/lib/wasm32-wasi/libc++.a ] && [ -e /usr/lib/wasm32-wasi/libc++abi.a ] ;;
    libclang-rt-dev-wasm32) [ -e "$(clang --target=wasm32-wasi -print-libgcc-file-name 2>/dev/null)" ] ;;
    nodejs) has_command node ;;
    chromium-driver) has_command chromedriver ;;
    fonts-dejavu-core) [ -n "$(fc-list 2>/dev/null)" ] ;;
    qemu-user) has_command qemu-aarch64 ;;
    *) has_command "$1" ;;
  esac
}

need() {
  missing=
  for package in "$@"; do
    has_package "$package" || missing="$missing $package"
  done
  [ -n "$missing" ] || return 0
  as_root=
  [ "$(id -u)" = 0 ] || as_root=sudo
  if ! has_command apt-get || ! has_command "${as_root:-env}"; then
    echo "Please install these (the names are Debian's):$missing" >&2
    exit 1
  fi
  echo "Installing with apt-get:$missing" >&2
  # Standard input may be meant for the command that is about to be built.
  $as_root apt-get update -qq </dev/null >&2 || echo "Going on with the package lists as they are" >&2
  # shellcheck disable=SC2086
  $as_root env DEBIAN_FRONTEND=noninteractive \
    apt-get install -qq -y --no-install-recommends $missing </dev/null >&2 || exit 1
}
