# Drivers that behave as lavapipe never does, for the tests in ../cli and ../window.

function(wrap_lavapipe name)
  add_library(${name}_driver MODULE least.c ${ARGN})
  target_include_directories(${name}_driver SYSTEM PRIVATE ${VULKAN_INCLUDE_DIR})
  target_compile_definitions(${name}_driver PRIVATE VK_NO_PROTOTYPES)
  target_link_libraries(${name}_driver PRIVATE ${CMAKE_DL_LIBS})
  file(GENERATE OUTPUT ${name}.json CONTENT "{
  \"file_format_version\": \"1.0.0\",
  \"ICD\": {\"library_path\": \"$<TARGET_FILE:${name}_driver>\", \"api_version\": \"1.3.0\"}
}")
endfunction()

wrap_lavapipe(least least_capabilities.c least_memory.c)
wrap_lavapipe(card card.c card_faults.c)

add_executable(eddy_failing ${PROJECT_SOURCE_DIR}/src/cli/main.c failing.c failing_vulkan.c)
target_include_directories(eddy_failing PRIVATE ..)
target_link_libraries(eddy_failing PRIVATE eddy_cli)
target_link_options(eddy_failing
  PRIVATE LINKER:--wrap=volkInitialize,--wrap=malloc,--wrap=calloc,--wrap=realloc)

# These two swap volk's entry points as soon as it has loaded them.
add_executable(eddy_with_faults
  ${PROJECT_SOURCE_DIR}/src/cli/main.c window_faults.c window_shuffle.c)
target_link_libraries(eddy_with_faults PRIVATE eddy_cli)
target_link_options(eddy_with_faults
  PRIVATE LINKER:--wrap=volkLoadDevice,--wrap=SDL_WaitEventTimeout)

add_executable(eddy_with_audit ${PROJECT_SOURCE_DIR}/src/cli/main.c window_audit.c)
target_link_libraries(eddy_with_audit PRIVATE eddy_cli audit_helpers)

add_library(weston_seat MODULE weston_seat.c)
target_compile_options(weston_seat PRIVATE -fno-sanitize=all) # Weston has no runtime for them
target_link_options(weston_seat PRIVATE -fno-sanitize=all)

# RADV and NVK, through tools/drivers. The sanitizers' runtime cannot load after its shim.
add_executable(eddy_untimed ${PROJECT_SOURCE_DIR}/src/cli/main.c untimed.c)
target_link_libraries(eddy_untimed PRIVATE eddy_cli)
target_link_options(eddy_untimed PRIVATE LINKER:--wrap=adapters_list)
eddy_python_tests(drivers "EDDY=$<TARGET_FILE:eddy>" "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli")
set_tests_properties(drivers_budgets drivers_chips drivers_statistics
  PROPERTIES LABELS unsanitized)

set_property(TEST drivers_chips APPEND PROPERTY LABELS long)
