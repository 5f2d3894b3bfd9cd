#include "fuzz.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "base/file.h"

static struct {
    const char *ending;
    Bytes contents;
} files[4];
static size_t file_count;

void report_unmet(const char *condition, const char *file, int line) {
    fprintf(stderr, "%s:%d: not true: %s\nlast error: %s\n", file, line, condition,
            error_message());
    abort();
}

bool accepted(bool ok) {
    require(ok || (error_kind() != ERROR_RUNTIME && *error_message()));
    return ok;
}

Bytes take_part(Arena *arena, Bytes *input) {
    static const char divider[] = "\n----\n";
    const char *start = input->data;
    size_t size = 0;
    while (size < input->size && (start[size] != '\n' || input->size - size < strlen(divider) ||
                                  memcmp(start + size, divider, strlen(divider)) != 0)) {
        size++;
    }
    size_t taken = MIN(size + strlen(divider), input->size);
    *input = (Bytes){start + taken, input->size - taken};
    void *copy = arena_allocate(arena, size, 1);
    require(copy);
    return (Bytes){memcpy(copy, start, size), size};
}

const char *take_text(Arena *arena, Bytes *input) {
    Bytes part = take_part(arena, input);
    const char *text = arena_copy(arena, part.data, part.size);
    require(text);
    return text;
}

void serve_file(const char *ending, Bytes contents) {
    require(file_count < COUNT_OF(files));
    files[file_count].ending = ending;
    files[file_count++].contents = contents;
}

void serve_text(const char *ending, const char *contents) {
    serve_file(ending, (Bytes){contents, strlen(contents)});
}

static const Bytes *find_file(const char *path) {
    for (size_t i = file_count; i-- > 0;) {
        if (path_has_ending(path, files[i].ending)) {
            return &files[i].contents;
        }
    }
    return NULL;
}

// The linker sends eddy's calls to these.
bool served_exists(const char *path) __asm__("__wrap_file_exists");
bool served_read(Arena *arena, const char *path, size_t limit,
                 Bytes *contents) __asm__("__wrap_file_read");
bool brief_header(Text *glsl) __asm__("__wrap_header_append");

bool served_exists(const char *path) {
    return find_file(path) != NULL;
}

bool served_read(Arena *arena, const char *path, size_t limit, Bytes *contents) {
    const Bytes *file = find_file(path);
    if (!file || file->size > limit) {
        return reject("cannot read %s", path);
    }
    *contents = (Bytes){arena_copy(arena, file->data, file->size), file->size};
    return contents->data != NULL;
}

// No input changes the real header, and making it would take nearly all of the time.
bool brief_header(Text *glsl) {
    text_append(glsl, "struct Agent {\n    vec3 position;\n};\n");
    return !glsl->failed;
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    file_count = 0;
    error_set(ERROR_RUNTIME, "none was set");
    fuzz(&arena, (Bytes){data, size});
    arena_destroy(&arena);
    return 0;
}
