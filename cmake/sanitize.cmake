# The `sanitize` preset. Every report ends the program; tests/sanitizers/settings.c has the rest.
# fuzzer-no-link adds the counters that guide tests/fuzz, so that one build serves both.
set(common_flags -O1 -gline-tables-only -fno-omit-frame-pointer -fsanitize=address)
add_compile_options(${common_flags} -fsanitize=undefined,float-cast-overflow,fuzzer-no-link
                    -fno-sanitize-recover=all)
# Dear ImGui's header copies an empty vector from a null pointer.
add_compile_options($<$<COMPILE_LANGUAGE:CXX>:-fno-sanitize=nonnull-attribute>)
add_link_options(-fsanitize=address,undefined)

# Libraries are checked for their use of memory alone: stb lets a damaged JPEG's arithmetic wrap.
target_compile_options(stb PRIVATE ${common_flags} -fsanitize=fuzzer-no-link)
target_compile_options(vma PRIVATE ${common_flags})

add_library(sanitizer_settings OBJECT tests/sanitizers/settings.c)
set(is_program $<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>)
link_libraries($<${is_program}:$<TARGET_OBJECTS:sanitizer_settings>>)
