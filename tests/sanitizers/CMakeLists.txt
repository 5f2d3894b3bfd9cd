add_executable(sanitizer_faults faults.c)
target_link_libraries(sanitizer_faults PRIVATE gpu_helpers)

function(expect_status fault status)
  add_test(NAME sanitizers_${fault}
           COMMAND sh -c "\"$0\" ${fault}; test $? = ${status}" $<TARGET_FILE:sanitizer_faults>)
endfunction()

expect_status(none 1)
if(EDDY_SANITIZE)
  expect_status(leak 99)
  expect_status(overrun 99)
  expect_status(cast 99)
endif()
