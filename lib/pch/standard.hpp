// Meson precompiles these, since reading them is most of the work of compiling a small file. Each
// file still includes what it uses, which the CMake build checks.
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <exception>
#include <new>
#include <optional>
#include <span>
#include <string_view>
#include <type_traits>
#include <utility>
