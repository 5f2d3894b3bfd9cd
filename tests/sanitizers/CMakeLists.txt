# Shows that the sanitizers are awake. Other presets only declare the sources, for the linters.
if(NOT EDDY_SANITIZE)
  add_library(sanitizer_sources OBJECT EXCLUDE_FROM_ALL faults.c settings.c)
  target_link_libraries(sanitizer_sources PRIVATE gpu_helpers)
  return()
endif()

add_executable(sanitizer_faults faults.c)
target_link_libraries(sanitizer_faults PRIVATE gpu_helpers)

function(expect_status fault status)
  add_test(NAME sanitizers_${fault}
           COMMAND sh -c "\"$0\" ${fault}; test $? = ${status}" $<TARGET_FILE:sanitizer_faults>)
endfunction()

expect_status(none 1)
expect_status(leak 99)
expect_status(overrun 99)
expect_status(cast 99)
