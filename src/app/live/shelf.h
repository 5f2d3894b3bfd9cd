// The scenes that the window can go to: the built-in ones, then each that the user has opened.
// A scene keeps its unsaved edits here for as long as the window is open.
#pragma once

#include "app/scenes.h"
#include "base/file.h"

typedef struct {
    Operand source;
    const char *title; // a file's has no folder and no ending
    bool is_file;
    FileStamp stamp; // of the file, when it was last read well or saved
    Text draft;      // the text with its unsaved edits; empty if there are none
} ShelfEntry;

// A zeroed Shelf is safe to destroy.
typedef struct {
    Arena arena;
    ARRAY(ShelfEntry) entries;
} Shelf;

bool shelf_create(Shelf *shelf);

// Prints the drafts, since this is the last of them.
void shelf_destroy(Shelf *shelf);

// Finds a scene's entry, or adds one at the end; the others may then move.
bool shelf_place(Shelf *shelf, Operand source, size_t *place);

// Loads the scene as its file has it now, or as it was given or built in.
bool shelf_load(const ShelfEntry *entry, Scene *scene, TextList overrides);

// Parses other text as though it were that scene's.
bool shelf_parse(const ShelfEntry *entry, Scene *scene, const char *text);

// The present stamp of the entry's file; zeroed if it is not a file.
FileStamp shelf_stamp_now(const ShelfEntry *entry);
