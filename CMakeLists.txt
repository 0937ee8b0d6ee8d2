cmake_minimum_required(VERSION 3.20)
project(facility_location CXX)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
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
  add_compile_options(-msimd128 -fwasm-exceptions -fno-rtti -DEMSCRIPTEN_HAS_UNBOUND_TYPE_NAMES=0)
  add_link_options(-msimd128 -fwasm-exceptions -fno-rtti -sALLOW_MEMORY_GROWTH -sMAXIMUM_MEMORY=4GB)
  # The default stack fell from 5 MB to 64 KB in 3.1.27, soon after the setting was renamed.
  if(EMSCRIPTEN_VERSION VERSION_LESS 3.1.27)
    add_link_options(-sTOTAL_STACK=5MB)
  else()
    add_link_options(-sSTACK_SIZE=5MB)
  endif()
  set(CMAKE_CROSSCOMPILING_EMULATOR node --no-experimental-fetch)
  # The tests' loader is CommonJS, unlike the package around the build folder.
  file(WRITE ${CMAKE_BINARY_DIR}/package.json "{}")
elseif(SANITIZE)
  add_compile_options(-O1 -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

file(GLOB_RECURSE CORE_SOURCES CONFIGURE_DEPENDS src/*.cpp)
add_library(core STATIC ${CORE_SOURCES})
target_include_directories(core PUBLIC src)
target_include_directories(core SYSTEM PUBLIC ${THIRD_PARTY})

enable_testing()
file(GLOB TEST_SOURCES CONFIGURE_DEPENDS tests/core/*.cpp)
add_executable(core_tests ${TEST_SOURCES})
target_link_libraries(core_tests core)
add_test(NAME core_tests COMMAND core_tests)

if(FUZZ)
  target_compile_options(core PUBLIC -fsanitize=fuzzer-no-link)
  add_executable(fuzz_solve tests/core/fuzz/fuzz_solve.cpp)
  target_link_libraries(fuzz_solve core -fsanitize=fuzzer)
endif()

if(EMSCRIPTEN)
  add_executable(engine bindings/engine.cpp)
  target_link_libraries(engine core)
  target_link_options(engine PRIVATE --bind -O3 -sMODULARIZE -sEXPORT_ES6 -sENVIRONMENT=web,worker
                      -sDYNAMIC_EXECUTION=0 -sFILESYSTEM=0 -sUSE_ES6_IMPORT_META=0
                      -sINCOMING_MODULE_JS_API=instantiateWasm,printErr -sWASM_ASYNC_COMPILATION=0)
endif()
