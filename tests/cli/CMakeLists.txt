eddy_python_tests(cli "EDDY=$<TARGET_FILE:eddy>")

# The longest starts first, so that a parallel run does not end with it alone.
set_tests_properties(cli_validation PROPERTIES COST 100)

# eddy as the profile preset builds it: these shaders take the place of the plain ones.
set(EDDY_SHADER_SOURCE ON)
eddy_add_shaders(shaders_with_source ${PROJECT_SOURCE_DIR}/glsl)
add_executable(eddy_with_source ${PROJECT_SOURCE_DIR}/src/app/main.c)
target_link_libraries(eddy_with_source
  PRIVATE $<LINK_LIBRARY:WHOLE_ARCHIVE,shaders_with_source> eddy_app)

# These two swap volk's entry points as soon as it has loaded them.
add_executable(eddy_with_faults
  ${PROJECT_SOURCE_DIR}/src/app/main.c window_faults.c window_shuffle.c)
target_link_libraries(eddy_with_faults PRIVATE eddy_app)
target_link_options(eddy_with_faults
  PRIVATE LINKER:--wrap=volkLoadDevice,--wrap=SDL_WaitEventTimeout)

add_executable(eddy_with_audit ${PROJECT_SOURCE_DIR}/src/app/main.c window_audit.c)
target_link_libraries(eddy_with_audit PRIVATE eddy_app audit_helpers)
target_link_options(eddy_with_audit PRIVATE LINKER:--wrap=volkLoadDevice)

add_library(weston_seat MODULE weston_seat.c)
target_compile_options(weston_seat PRIVATE -fno-sanitize=all) # Weston has no runtime for them
target_link_options(weston_seat PRIVATE -fno-sanitize=all)

# The sanitizers multiply a program's memory, and RenderDoc's library must load before theirs can.
set_tests_properties(cli_limits cli_memory cli_capture PROPERTIES LABELS unsanitized)
set_property(TEST cli_wayland APPEND PROPERTY
  ENVIRONMENT "LSAN_OPTIONS=suppressions='${PROJECT_SOURCE_DIR}/tests/sanitizers/wayland.supp'")
