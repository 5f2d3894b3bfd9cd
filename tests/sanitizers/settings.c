// Linked into every program of the `sanitize` preset, so that each behaves the same when run by
// hand.

// NOLINTBEGIN(bugprone-reserved-identifier): the sanitizers chose these names
const char *__asan_default_options(void);
const char *__ubsan_default_options(void);
const char *__lsan_default_suppressions(void);
int dlclose(void *library);

// eddy never exits with 99, so a report also fails a test that expects eddy to fail.
const char *__asan_default_options(void) {
    return "exitcode=99:detect_leaks=1:print_suppressions=0:detect_stack_use_after_return=1:"
           "allocator_may_return_null=1";
}

const char *__ubsan_default_options(void) {
    return "exitcode=99:print_stacktrace=1";
}

// These leak a few bytes of their own. A Vulkan object that eddy leaks is for --validate to find.
const char *__lsan_default_suppressions(void) {
    return "leak:libvulkan_lvp.so\n"
           "leak:libVkLayer_khronos_validation.so\n";
}
// NOLINTEND(bugprone-reserved-identifier)

// Libraries stay loaded. What a driver keeps in its globals would otherwise look like a leak, from
// code that no longer has a name.
int dlclose(void *library) {
    return 0;
}
