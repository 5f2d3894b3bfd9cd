#include "effects/bookmark.h"

#include <string.h>

bool bookmark_create(Bookmark *bookmark, Player *player) {
    const Scene *scene = player->scene;
    *bookmark = (Bookmark){.world = player->world};
    memcpy(bookmark->surfaces, player->surfaces, sizeof bookmark->surfaces);
    bookmark->states = arena_allocate(&bookmark->arena, scene->step_count, sizeof(Bytes));
    bool ok = bookmark->states != NULL;
    for (size_t i = 0; ok && i < scene->step_count; i++) {
        if (scene->steps[i].kind == STEP_EFFECT) {
            size_t size = scene->steps[i].spec->code->state_size;
            const char *copy = arena_copy(&bookmark->arena, player->effects[i].state, size);
            bookmark->states[i] = (Bytes){copy, size};
            ok = copy != NULL;
        }
    }
    return ok && snapshot_take(&bookmark->snapshot, player->graph);
}

bool bookmark_return(const Bookmark *bookmark, Player *player) {
    player->world = bookmark->world;
    memcpy(player->surfaces, bookmark->surfaces, sizeof player->surfaces);
    for (size_t i = 0; i < player->scene->step_count; i++) {
        if (bookmark->states[i].data) {
            memcpy(player->effects[i].state, bookmark->states[i].data, bookmark->states[i].size);
        }
    }
    return snapshot_restore(&bookmark->snapshot, player->graph);
}

void bookmark_destroy(Bookmark *bookmark) {
    snapshot_destroy(&bookmark->snapshot);
    arena_destroy(&bookmark->arena);
    *bookmark = (Bookmark){0};
}
