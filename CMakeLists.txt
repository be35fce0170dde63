# The library and the command for CMake projects, as the target unirex::unirex. Meson is the main
# build and has the tests. The options are those of meson_options.txt, and the sources are listed in
# lib/sources.txt.
cmake_minimum_required(VERSION 3.21...3.25)

file(STRINGS include/unirex/version.h version REGEX "define UNIREX_VERSION \"")
string(REGEX MATCH "[0-9.]+" version "${version}")
project(unirex VERSION ${version} LANGUAGES C CXX)
include(CMakeDependentOption)
include(GNUInstallDirs)

set(groups core properties emoji names case)
set(UNIREX_TABLES "${groups}" CACHE STRING "Groups of Unicode tables; the other groups need core")
set(UNIREX_UCD_DIR "" CACHE STRING "A Unicode Character Database to use instead of ucd/")
option(UNIREX_COMPACT "Smaller Unicode tables that are slower to read" OFF)
option(UNIREX_PCRE "Whether unirex_compile links the PCRE parser" ON)
option(UNIREX_DFA "The lazy DFA, literal scans and the other parts that only add speed" ON)
option(UNIREX_SIMD "Vector code for the scans" ON)
option(UNIREX_HEAP "Use malloc and free when the caller passes no allocator" ON)
option(UNIREX_SINGLE_FILE "Compile the library as one file" OFF)
option(UNIREX_INSTALL "Install the library and its package file" ${PROJECT_IS_TOP_LEVEL})
cmake_dependent_option(UNIREX_CLI "The unirex command" ${PROJECT_IS_TOP_LEVEL}
  "UNIREX_HEAP;NOT CMAKE_CROSSCOMPILING" OFF)

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release)
endif()

# config.hpp

set(generated ${PROJECT_BINARY_DIR}/lib)
string(REPLACE "," ";" tables "${UNIREX_TABLES}")
set(table_args)
foreach(group IN LISTS groups)
  set(${group} false)
endforeach()
foreach(group IN LISTS tables)
  if(NOT group IN_LIST groups OR NOT "core" IN_LIST tables)
    message(FATAL_ERROR "UNIREX_TABLES must be empty, or core with any of: ${groups}")
  endif()
  set(${group} true)
  list(APPEND table_args --group ${group})
endforeach()
foreach(part compact pcre dfa simd heap)
  string(TOUPPER UNIREX_${part} option)
  set(${part} false)
  if(${option})
    set(${part} true)
  endif()
endforeach()
configure_file(lib/config.hpp.in ${generated}/config.hpp @ONLY)

# The tables

find_package(Python3 3.10 REQUIRED COMPONENTS Interpreter)
set(ucd ${PROJECT_SOURCE_DIR}/ucd)
if(UNIREX_UCD_DIR)
  get_filename_component(ucd ${UNIREX_UCD_DIR} ABSOLUTE BASE_DIR ${PROJECT_SOURCE_DIR})
endif()
file(GLOB_RECURSE generator_inputs generator/*.py ${ucd}/*.txt)
set(table_files ${generated}/unicode/tables.hpp ${generated}/unicode/tables.cpp)
file(MAKE_DIRECTORY ${generated}/unicode)
add_custom_command(OUTPUT ${table_files} VERBATIM COMMAND_EXPAND_LISTS
  COMMAND ${Python3_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/generator/main.py ${ucd} ${table_files}
          ${table_args} $<$<BOOL:${compact}>:--compact>
  DEPENDS ${generator_inputs} ${generated}/config.hpp)

# The library

set(left_out)
if(NOT UNIREX_HEAP)
  list(APPEND left_out base/heap.cpp)
endif()
if(NOT UNIREX_SIMD)
  list(APPEND left_out scan/simd/)
endif()
if(UNIREX_SINGLE_FILE)
  set(sources ${generated}/unirex.cpp)
  add_custom_command(OUTPUT ${sources} VERBATIM DEPFILE ${generated}/unirex.d
    COMMAND ${Python3_EXECUTABLE} -B ${PROJECT_SOURCE_DIR}/tools/single_file.py ${sources}
            --without ${left_out}
    DEPENDS ${table_files} lib/sources.txt)
else()
  file(STRINGS lib/sources.txt sources)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS lib/sources.txt)
  foreach(prefix IN LISTS left_out)
    list(FILTER sources EXCLUDE REGEX ^${prefix})
  endforeach()
  list(TRANSFORM sources PREPEND lib/)
  list(APPEND sources ${table_files})
endif()

add_library(unirex ${sources})
add_library(unirex::unirex ALIAS unirex)
target_include_directories(unirex PRIVATE lib ${generated} PUBLIC
  $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
# A project in C alone has no C++ compiler to ask this of.
target_compile_features(unirex PUBLIC $<$<BOOL:$<CXX_COMPILER_ID>>:cxx_std_20>)
target_compile_definitions(unirex PRIVATE $<$<CONFIG:Debug>:UNIREX_CHECKS>)
if(MSVC)
  target_compile_options(unirex PRIVATE /utf-8 /GR- /Gy /Gw)
elseif(CMAKE_CXX_COMPILER_ID MATCHES "GNU|Clang")
  target_compile_options(unirex PRIVATE -fno-exceptions -fno-rtti -ffunction-sections -fdata-sections
    $<$<CXX_COMPILER_ID:GNU>:-fno-tree-slp-vectorize>)
endif()
if(WIN32 AND BUILD_SHARED_LIBS)
  target_compile_definitions(unirex INTERFACE UNIREX_DLL)
  if(MINGW) # or it would need libgcc's DLL beside it
    target_link_options(unirex PRIVATE -static-libgcc)
  endif()
endif()
set_target_properties(unirex PROPERTIES
  CXX_STANDARD 20 CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON UNITY_BUILD OFF
  DEFINE_SYMBOL UNIREX_BUILDING_DLL VERSION ${PROJECT_VERSION} SOVERSION ${PROJECT_VERSION_MAJOR})

# The command

if(UNIREX_CLI)
  file(GLOB_RECURSE cli_sources CONFIGURE_DEPENDS cli/*.cpp)
  add_executable(unirex_cli ${cli_sources})
  add_executable(unirex::cli ALIAS unirex_cli)
  set_target_properties(unirex_cli PROPERTIES OUTPUT_NAME unirex UNITY_BUILD OFF)
  target_include_directories(unirex_cli PRIVATE cli)
  target_link_libraries(unirex_cli PRIVATE unirex)
  find_package(Iconv QUIET)
  if(Iconv_FOUND)
    target_link_libraries(unirex_cli PRIVATE Iconv::Iconv)
    target_compile_definitions(unirex_cli PRIVATE UNIREX_HAS_ICONV)
  endif()
endif()

if(UNIREX_INSTALL)
  set(package_dir ${CMAKE_INSTALL_LIBDIR}/cmake/unirex)
  configure_file(tools/cmake/unirex-config-version.cmake.in unirex-config-version.cmake @ONLY)
  install(TARGETS unirex EXPORT unirex)
  install(EXPORT unirex NAMESPACE unirex:: FILE unirex-config.cmake DESTINATION ${package_dir})
  install(FILES ${PROJECT_BINARY_DIR}/unirex-config-version.cmake DESTINATION ${package_dir})
  install(DIRECTORY include/unirex TYPE INCLUDE)
  if(UNIREX_CLI)
    install(TARGETS unirex_cli)
  endif()
endif()
