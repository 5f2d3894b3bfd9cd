# These run eddy.exe under Wine, and compare it with the Linux build in build/check.
if(NOT CMAKE_CROSSCOMPILING)
  return()
endif()

add_executable(ffmpeg ffmpeg_windows.c)
target_link_libraries(ffmpeg PRIVATE eddy_base)

eddy_python_tests(wine "EDDY_EXE=$<TARGET_FILE:eddy>" "PYTHONPATH=${PROJECT_SOURCE_DIR}/tests/cli")
