cmake_minimum_required(VERSION 3.20)
project(facility_location CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_SCAN_FOR_MODULES OFF)
option(SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(FUZZ "Build the libFuzzer target (needs clang and SANITIZE)" OFF)

# The system's include folder must stay off Emscripten's path, so single headers are linked in.
set(THIRD_PARTY ${CMAKE_BINARY_DIR}/third_party)
file(MAKE_DIRECTORY ${THIRD_PARTY})
foreach(header nanoflann.hpp doctest.h)
  find_file(path_of_${header} ${header} PATHS /usr/include /usr/local/include /opt/homebrew/include
            PATH_SUFFIXES doctest NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${path_of_${header}} ${THIRD_PARTY}/${header} SYMBOLIC COPY_ON_ERROR)
endforeach()

# No fused multiply-add: native and WebAssembly builds must round alike.
add_compile_options(-Wall -Wextra -fno-math-errno -ffp-contract=off)
if(EMSCRIPTEN)
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -flto -DNDEBUG")
  # A third of the usual inlining makes the engine smaller and quicker to start, and costs no speed.
  add_compile_options("SHELL:-mllvm -inline-threshold=50")
  add_link_options(-Wl,-mllvm,-inline-threshold=50)
  # The loops that gain from it are vectorised by hand.
  add_compile_options(-fno-unroll-loops -fno-vectorize -fno-slp-vectorize)
  add_compile_options(-msimd128 -fwasm-exceptions -fno-rtti -DEMSCRIPTEN_HAS_UNBOUND_TYPE_NAMES=0)
  # Started at once, the engine can be replaced between two synchronous calls, and the tests are
  # not loaded with Node's fetch, which takes no file names.
  add_link_options(-msimd128 -fwasm-exceptions -fno-rtti -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB
                   -sWASM_ASYNC_COMPILATION=0)
  # The setting was renamed in 3.1.25, and its default fell from 5 MB to 64 KB in 3.1.27.
  if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.25)
    add_link_options(-sTOTAL_STACK=5MB)
  else()
    add_link_options(-sSTACK_SIZE=5MB)
  endif()
  # An old emcmake adds a flag that Node no longer knows.
  set(CMAKE_CROSSCOMPILING_EMULATOR node)
  # The tests' loader is CommonJS, unlike the package around the build folder.
  file(WRITE ${CMAKE_BINARY_DIR}/package.json "{}")
elseif(SANITIZE)
  # Line numbers are all that a sanitizer's report needs.
  set(CMAKE_CXX_FLAGS_DEBUG -gline-tables-only)
  add_compile_options(-O1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

file(GLOB_RECURSE CORE_SOURCES CONFIGURE_DEPENDS src/*.cpp)
add_library(core STATIC ${CORE_SOURCES})
target_include_directories(core PUBLIC src)
target_include_directories(core SYSTEM PUBLIC ${THIRD_PARTY})
# Most of a small file's compile time goes to these. `npm run lint:cpp` finds a missing #include.
target_precompile_headers(core PUBLIC <algorithm> <array> <chrono> <cmath> <functional> <memory>
                          <numeric> <optional> <span> <string> <variant> <vector>)

if(SANITIZE)
  # Each file would instrument its own copy of the same templates, so a folder is compiled as one.
  # Two files of a folder must therefore not share a private name.
  set_target_properties(core PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  foreach(source ${CORE_SOURCES})
    cmake_path(GET source PARENT_PATH folder)
    cmake_path(GET folder FILENAME group)
    set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
  endforeach()
endif()

enable_testing()
file(GLOB_RECURSE TEST_SOURCES CONFIGURE_DEPENDS RELATIVE ${CMAKE_SOURCE_DIR} tests/core/*.cpp)
list(FILTER TEST_SOURCES EXCLUDE REGEX ^tests/core/fuzz/)
add_executable(core_tests ${TEST_SOURCES})
target_link_libraries(core_tests core)
target_compile_definitions(core_tests PRIVATE DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
if(EMSCRIPTEN)
  # The core is compiled as for the engine. Optimising the tests would cost more than it saves.
  target_compile_options(core_tests PRIVATE -O1 -fno-lto)
  target_link_options(core_tests PRIVATE -O1 -sASSERTIONS=0)
endif()
# One run for each file of tests, so that they can share the cores, and one for any case elsewhere.
list(FILTER TEST_SOURCES INCLUDE REGEX _test\\.cpp$)
foreach(source ${TEST_SOURCES})
  add_test(NAME ${source} COMMAND core_tests --source-file=*${source})
  set_tests_properties(${source} PROPERTIES FAIL_REGULAR_EXPRESSION "test cases: +0 ")
endforeach()
add_test(NAME other_cases COMMAND core_tests --source-file-exclude=*_test.cpp)

if(FUZZ)
  target_compile_options(core PUBLIC -fsanitize=fuzzer-no-link)
  add_executable(fuzz_solve tests/core/fuzz/fuzz_solve.cpp)
  target_link_libraries(fuzz_solve core -fsanitize=fuzzer)
endif()

if(EMSCRIPTEN)
  add_executable(engine bindings/engine.cpp)
  target_link_libraries(engine core)
  # No MODULARIZE: its factory gives a promise from 4.0.12. scripts/engine.js wraps the glue instead.
  target_link_options(engine PRIVATE --bind -O3 -sENVIRONMENT=web,worker -sDYNAMIC_EXECUTION=0
                      -sFILESYSTEM=0 -sINCOMING_MODULE_JS_API=wasmBinary,printErr)
endif()
