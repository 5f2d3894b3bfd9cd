find_library(CMOCKA_LIBRARIES cmocka REQUIRED)
find_header(CMOCKA_INCLUDE_DIR cmocka.h)
include_directories(SYSTEM ${CMOCKA_INCLUDE_DIR})

# Each test_*.c of a folder is one cmocka program, linked with the folder's other sources.
# effects/agents/test_flock.c is the test agents_flock.
function(eddy_tests folder)
  cmake_path(GET folder FILENAME prefix)
  file(GLOB programs CONFIGURE_DEPENDS ${folder}/test_*.c)
  file(GLOB helpers CONFIGURE_DEPENDS ${folder}/*.c)
  list(FILTER programs EXCLUDE REGEX ${other_systems_files})
  list(FILTER helpers EXCLUDE REGEX "/test_[^/]*$")
  set(libraries ${ARGN} ${CMOCKA_LIBRARIES})
  if(helpers)
    add_library(${prefix}_helpers STATIC ${helpers})
    target_include_directories(${prefix}_helpers PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
    target_link_libraries(${prefix}_helpers PUBLIC ${libraries})
    list(PREPEND libraries ${prefix}_helpers)
  endif()
  foreach(program IN LISTS programs)
    cmake_path(GET program STEM stem)
    string(REGEX REPLACE "^test" ${prefix} name ${stem})
    add_executable(${name} ${program})
    target_include_directories(${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
    target_compile_definitions(${name} PRIVATE EDDY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
    target_link_libraries(${name} PRIVATE ${libraries})
    add_test(NAME ${name} COMMAND ${name})
  endforeach()
endfunction()

# The system's own Python comes first, since that is the one that tools/setup gives NumPy and PIL.
find_program(EDDY_PYTHON python3 HINTS /usr/bin REQUIRED)

# Each test_*.py of the calling folder is one test, with these variables in its environment.
function(eddy_python_tests prefix)
  file(GLOB modules CONFIGURE_DEPENDS test_*.py)
  foreach(module IN LISTS modules)
    cmake_path(GET module STEM stem)
    string(REGEX REPLACE "^test" ${prefix} name ${stem})
    add_test(NAME ${name} COMMAND ${EDDY_PYTHON} -B -m unittest -v ${stem}
             WORKING_DIRECTORY ${CMAKE_CURRENT_SOURCE_DIR})
    set_tests_properties(${name} PROPERTIES ENVIRONMENT "${ARGN}")
  endforeach()
endfunction()

eddy_tests(base eddy_base)
eddy_tests(scene eddy_scene)
eddy_tests(io eddy_io)
eddy_tests(compiler eddy_compiler)
eddy_tests(audit volk)
target_link_options(audit_helpers
  INTERFACE LINKER:--wrap=volkLoadDevice,--undefined=__wrap_volkLoadDevice)

eddy_tests(gpu eddy_graph)
target_link_options(gpu_device PRIVATE LINKER:--wrap=vmaCreateAllocator)
target_compile_definitions(gpu_helpers PRIVATE EDDY_TEST_DIR="${CMAKE_CURRENT_BINARY_DIR}")

eddy_add_shaders(graph_test_shaders graph/shaders)
eddy_tests(graph gpu_helpers graph_test_shaders)

eddy_add_shaders(effects_test_shaders effects/shaders)
eddy_tests(effects eddy_player gpu_helpers audit_helpers effects_test_shaders)
target_compile_definitions(effects_helpers PUBLIC EDDY_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
foreach(family sources filters rain stage agents kernel)
  eddy_tests(effects/${family} effects_helpers)
endforeach()

eddy_tests(player effects_helpers)
target_link_options(player_steady PRIVATE LINKER:--wrap=malloc,--wrap=calloc,--wrap=realloc)

eddy_tests(bench eddy_bench gpu_helpers)
eddy_tests(window eddy_window)
eddy_tests(cli eddy_cli)

if(WIN32)
  add_subdirectory(windows)
  return()
endif()

# The numerical references run on a second driver too. If it is missing, they fail.
find_file(SWIFTSHADER_ICD vk_swiftshader_icd.json
          PATHS /usr/lib/chromium /usr/lib64/chromium-browser /opt/google/chrome)
foreach(name graph_frames player_ycbcr effects_noise rain_columns stage_particles stage_streamlines
             filters_encoding filters_bloom filters_blur agents_trail agents_flock agents_emit)
  add_test(NAME ${name}_swiftshader COMMAND ${name})
  set_tests_properties(${name}_swiftshader PROPERTIES
    ENVIRONMENT "VK_ICD_FILENAMES=${SWIFTSHADER_ICD};EDDY_TEST_DEVICE=SwiftShader")
endforeach()

add_subdirectory(drivers)
add_subdirectory(cli)
add_subdirectory(window)
add_subdirectory(releases)
add_subdirectory(fuzz)
add_subdirectory(sanitizers)

# `tools/test` leaves these to `--all`, and so to CI.
set_property(TEST agents_thinning player_extremes stage_streamlines_swiftshader
             APPEND PROPERTY LABELS long)
