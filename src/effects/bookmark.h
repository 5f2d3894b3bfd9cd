// A moment that a player can go back to, so that a benchmark times the same ticks again.
#pragma once

#include "effects/player.h"
#include "graph/snapshot.h"

// A zeroed Bookmark is safe to destroy.
typedef struct {
    Snapshot snapshot;
    World world;
    Picture surfaces[SCENE_SURFACE_COUNT];
    Bytes *states; // of each step's effect
    Arena arena;
} Bookmark;

// States are copied byte for byte, so an effect must not replace what it owns in between.
bool bookmark_create(Bookmark *bookmark, Player *player);
bool bookmark_return(const Bookmark *bookmark, Player *player);
void bookmark_destroy(Bookmark *bookmark);
