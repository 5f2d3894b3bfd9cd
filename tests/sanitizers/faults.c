// Commits the fault that its argument names, with a device open as in eddy, and exits with 1.
// The test passes only if a sanitizer changes that status.
#include <string.h>

#include "base/memory.h"
#include "base/text.h"
#include "gpu/fixture.h"

// Out of line, so that no pointer to the memory is left on main's stack.
__attribute__((noinline)) static void leak(void) {
    Arena arena = {0};
    (void)arena_allocate(&arena, 1, 64);
}

int main(int argc, char **argv) {
    if (argc != 2 || fixture_open(NULL) != 0) {
        return 2;
    }
    if (strcmp(argv[1], "leak") == 0) {
        leak();
    }
    (void)fixture_close(NULL);

    const char unended[] = {'a', (char)argc};
    if (strcmp(argv[1], "overrun") == 0) {
        (void)text_is_utf8(unended);
    }
    volatile int whole = strcmp(argv[1], "cast") == 0 ? (int)(argc * 1e30) : 0;
    return 1 + whole;
}
