cmake_minimum_required(VERSION 3.25)
project(eddy VERSION 0.1.0 LANGUAGES C CXX
        DESCRIPTION "A Vulkan renderer for GPU simulations")

option(EDDY_TESTS "Build the tests" OFF)
option(EDDY_SANITIZE "Build with Clang's sanitizers, and build the fuzzers" OFF)

set(CMAKE_C_STANDARD 17)
set(CMAKE_C_STANDARD_REQUIRED ON)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_CXX_STANDARD 17)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()

find_package(Threads REQUIRED)
add_subdirectory(third_party)
if(EDDY_SANITIZE)
  include(cmake/sanitize.cmake)
endif()
include(cmake/embed.cmake)
include(spirv/shaders.cmake)

add_library(eddy_warnings INTERFACE)
if(MSVC)
  target_compile_options(eddy_warnings INTERFACE /W4 /utf-8)
  target_compile_definitions(eddy_warnings INTERFACE _CRT_SECURE_NO_WARNINGS)
else()
  target_compile_options(eddy_warnings INTERFACE
    -Wall -Wextra -Wpedantic -Wconversion -Wshadow -Wvla -Wformat=2 -Wundef
    "$<$<COMPILE_LANGUAGE:C>:-Wstrict-prototypes;-Wmissing-prototypes>")
endif()

if(CMAKE_C_COMPILER_ID STREQUAL Clang) # in C, an enumerator is an int
  target_compile_options(eddy_warnings INTERFACE -Wno-enum-float-conversion)
endif()

if(MINGW) # where isfinite and isnan set this warning off
  target_compile_options(eddy_warnings INTERFACE -Wno-float-conversion)
endif()

include(cmake/layers.cmake)

# From the bottom up. A layer may include those that it names, and whatever they may include.
eddy_layer(base LIBRARIES libm spirv_headers Threads::Threads ${CMAKE_DL_LIBS})
eddy_layer(gpu OVER base LIBRARIES volk vma)
eddy_layer(io OVER base LIBRARIES cjson libdeflate lcms stb Freetype::Freetype harfbuzz)
eddy_layer(scene OVER base LIBRARIES cglm)
eddy_layer(graph OVER gpu)
eddy_layer(compiler OVER scene)
eddy_layer(effects OVER compiler graph io LIBRARIES eddy_shaders)
eddy_layer(player OVER effects)
eddy_layer(bench OVER player LIBRARIES renderdoc_app)
eddy_layer(window OVER bench LIBRARIES SDL2::SDL2 dear_imgui)
eddy_layer(cli OVER window)
target_include_directories(eddy_compiler PUBLIC glsl)
target_compile_definitions(eddy_base PUBLIC EDDY_VERSION="${PROJECT_VERSION}")

eddy_add_shaders(eddy_shaders glsl)
file(GLOB scenes CONFIGURE_DEPENDS scenes/*.eddy)
eddy_embed(eddy_player embedded_scenes ${scenes})
eddy_embed(eddy_bench embedded_style ${PROJECT_SOURCE_DIR}/src/bench/report/report.css)
file(GLOB atlas CONFIGURE_DEPENDS assets/glyphs.png)
eddy_embed(eddy_io embedded_atlas ${atlas})
file(GLOB fonts CONFIGURE_DEPENDS assets/*.otf assets/*.ttf)
eddy_embed(eddy_io embedded_fonts ${fonts})
file(GLOB_RECURSE glsl CONFIGURE_DEPENDS glsl/*.comp glsl/*.vert glsl/*.frag glsl/*.glsl glsl/*.h)
eddy_embed(eddy_compiler embedded_glsl ${glsl} BELOW ${PROJECT_SOURCE_DIR}/glsl)

add_executable(eddy src/cli/main.c)
target_link_libraries(eddy PRIVATE eddy_cli eddy_warnings)

add_executable(bake_atlas tools/bake_atlas.c)
target_link_libraries(bake_atlas PRIVATE eddy_io eddy_warnings)

add_subdirectory(packaging)

if(EDDY_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
