// The file operations that plain C lacks, for src/base alone. A port implements this header,
// system.h, process.h and thread.h, as posix/ and windows/ do. A failure leaves its cause in errno.
#pragma once

#include <stdio.h>

#include "base/base.h"

enum {
    OS_PATH_SIZE = 4096
};

// Links are followed.
typedef enum {
    OS_MISSING,
    OS_UNREACHABLE, // the path is at fault, or a folder on the way
    OS_FILE,
    OS_FOLDER,
    OS_STREAM, // a device or a pipe
} OsKind;

OsKind os_kind(const char *path);
bool os_is_standard_output(const char *path);
bool os_can_write(const char *path);

// False when `path` is not a symbolic link.
bool os_read_link(const char *path, char target[OS_PATH_SIZE]);

FILE *os_open(const char *path, const char *mode); // "rb", "wb" or "wbx"
bool os_write(FILE *file, Bytes bytes);
bool os_make_folder(const char *path);
bool os_remove(const char *path);

// Tells `hear` of each entry, perhaps "." and ".." too, and fails as soon as that does.
bool os_list_folder(const char *path, bool (*hear)(void *context, const char *name), void *context);

// Renames in one step. An older file at `to` hands on its POSIX permissions.
bool os_replace(const char *from, const char *to);

// Makes standard output binary, and a write to a closed pipe or past the limit on a file's size an
// error instead of a fatal signal.
void os_prepare_streams(void);

bool os_is_separator(char character);
bool os_is_absolute(const char *path);

// How much of the path, such as a drive or a share, no program can create.
size_t os_root_length(const char *path);

// Where this user's programs keep their caches; false when there is no such place.
bool os_cache_folder(char folder[OS_PATH_SIZE]);

// Where programs keep files for a moment.
const char *os_temporary_folder(void);

unsigned long os_process_id(void);
