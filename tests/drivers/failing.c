#include "failing.h"

#include <errno.h>
#include <execinfo.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/hash.h"

bool fails_now(const char *name) {
    static atomic_long calls; // an export allocates on several threads
    const char *plan = getenv("EDDY_FAIL");
    size_t length = strlen(name);
    if (!plan) {
        void *callers[64];
        size_t size = (size_t)backtrace(callers, COUNT_OF(callers)) * sizeof *callers;
        fprintf(stderr, "call %s %llx\n", name,
                (unsigned long long)hash_bytes((Bytes){callers, size}));
        return false;
    }
    if (strncmp(plan, name, length) != 0 || plan[length] != ' ' ||
        calls++ < strtol(plan + length, NULL, 10)) {
        return false;
    }
    fprintf(stderr, "failed %s\n", name);
    errno = ENOMEM;
    return true;
}

// The linker sends eddy's own calls here; a driver's are its own business.
// NOLINTBEGIN(bugprone-reserved-identifier): the linker chose the names
void *__real_malloc(size_t size);
void *__real_calloc(size_t count, size_t size);
void *__real_realloc(void *memory, size_t size);

void *__wrap_malloc(size_t size) {
    return fails_now("malloc") ? NULL : __real_malloc(size);
}

void *__wrap_calloc(size_t count, size_t size) {
    return fails_now("calloc") ? NULL : __real_calloc(count, size);
}

void *__wrap_realloc(void *memory, size_t size) {
    return fails_now("realloc") ? NULL : __real_realloc(memory, size);
}
// NOLINTEND(bugprone-reserved-identifier)
