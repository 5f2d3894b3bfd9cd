#include "player/player.h"

#include <math.h>

#include "filters/finish.h"
#include "gpu/surface.h"
#include "player/instances.h"

static void scale_world(Player *player) {
    World *scaled = &player->scaled;
    *scaled = player->world;
    scaled->shown_size = scaled->size;
    scaled->size.width = (uint32_t)fmaxf(roundf((float)scaled->size.width * scaled->scale), 1);
    scaled->size.height = (uint32_t)fmaxf(roundf((float)scaled->size.height * scaled->scale), 1);
}

bool player_create(Player *player, const PlayerDesc *desc) {
    *player = (Player){
        .scene = desc->scene,
        .seed = desc->seed,
        .graph = graph_create(desc->device),
        .world = {.size = desc->size,
                  .baseline = desc->baseline,
                  .clock = desc->clock,
                  .scale = desc->render_scale > 0 ? desc->render_scale : 1},
    };
    scale_world(player);
    if (player->graph && desc->serial) {
        graph_make_serial(player->graph);
    }
    if (player->graph && desc->shaders) {
        player->replacer = replacer_create(player->graph, desc->shaders);
    }
    return player->graph && (player->replacer || !desc->shaders) && instances_create(player, NULL);
}

void player_destroy(Player *player) {
    instances_destroy(player, NULL);
    graph_destroy(player->graph);
    replacer_destroy(player->replacer);
    *player = (Player){0};
}

// A surface that feeds back has two images, and the ticks write them in turn.
static Resource *feedback_image(Player *player, size_t surface, uint64_t tick) {
    graph_scope(player->graph, "feedback");
    Name name = name_of("o%zu%c", surface, tick % 2 ? 'b' : 'a');
    return picture_state(player->graph, name.text, player->scaled.size, SURFACE_FORMAT, false);
}

static Picture record_steps(Player *player) {
    const World *world = &player->world;
    Flow flow = {0};
    for (size_t i = 0; i < player->scene->step_count; i++) {
        const SceneStep *step = &player->scene->steps[i];
        if (step->starts_chain) {
            flow = (Flow){0};
        }
        if (step->kind == STEP_READ) {
            flow.picture = player->surfaces[step->surface];
        } else if (step->kind == STEP_WRITE) {
            // No copy: an effect never changes an image that it did not make.
            player->surfaces[step->surface] = flow.picture;
        } else {
            Effect *effect = &player->effects[i];
            scene_step_params(step, world->clock + world->age / TICKS_PER_SECOND, effect->params);
            graph_scope(player->graph, effect->label);
            step->spec->code->record(effect, &flow);
        }
    }
    int32_t shown = player->scene->shown_surface;
    return shown == PARAM_UNSET ? flow.picture : player->surfaces[shown];
}

static void record_output(Player *player, Picture *picture, const Target *target) {
    Graph *graph = player->graph;
    graph_scope(graph, "output");
    picture_shrink(graph, picture, player->world.size);
    if (target->window_image) {
        Resource *window = graph_window_image(graph, target->window_image, player->world.size,
                                              target->window_format);
        bool encodes = surface_format_encodes(target->window_format);
        picture_finish(graph, "encode", picture, window,
                       encodes ? ENCODE_FOR_SRGB : ENCODE_DISPLAY);
        if (target->overlay) {
            target->overlay(target->overlay_context, graph, window);
            graph_scope(graph, "output");
        }
        graph_present(graph, window);
        return;
    }
    VkFormat format = target->linear ? SURFACE_FORMAT
                      : target->deep ? DEEP_FORMAT
                                     : VK_FORMAT_R8G8B8A8_UNORM;
    ImageDesc desc = {player->world.size, format, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT};
    player->output = graph_image(graph, "image", LIFETIME_STATE, desc);
    bool was_blank = player->output_is_blank && !player->output->fresh;
    player->output_is_blank = picture_is_blank(picture);
    player->output_is_opaque = picture->opaque;
    if (was_blank && player->output_is_blank) {
        return;
    }
    uint32_t encoding = target->over_black ? ENCODE_OVER_BLACK : ENCODE_STRAIGHT;
    picture_finish(graph, "encode", picture, player->output,
                   target->linear ? ENCODE_NONE : encoding);
}

// One submission for each tick, so that none runs long enough to wake a driver's watchdog.
static bool submit_moment(Player *player, const Target *target, bool starts_frame) {
    const World *world = &player->world;
    scale_world(player);
    if (!(starts_frame ? graph_begin : graph_continue)(player->graph)) {
        return false;
    }
    for (size_t i = 0; i < SCENE_SURFACE_COUNT; i++) {
        if (player->feeds_back[i]) {
            player->surfaces[i] = (Picture){.image = feedback_image(player, i, world->tick + 1)};
        }
    }
    Picture shown = record_steps(player);
    for (size_t i = 0; world->ticking && i < SCENE_SURFACE_COUNT; i++) {
        if (player->feeds_back[i]) {
            picture_finish(player->graph, name_of("o%zu", i).text, &player->surfaces[i],
                           feedback_image(player, i, world->tick), ENCODE_NONE);
        }
    }
    if (target) {
        record_output(player, &shown, target);
    }
    return graph_submit(player->graph, target ? target->sync : (PresentSync){0});
}

bool player_advance(Player *player, double age, const Target *target) {
    World *world = &player->world;
    bool shown = false, is_first = true;
    while ((double)world->tick < floor(age)) {
        world->age = (double)++world->tick;
        world->ticking = true;
        shown = world->age == age;
        if (!submit_moment(player, shown ? target : NULL, is_first)) {
            return false;
        }
        is_first = false;
    }
    if (shown || !target) {
        return true;
    }
    world->age = age;
    world->ticking = false;
    return submit_moment(player, target, is_first);
}

bool player_switch(Player *player, const Scene *scene, Continuity continuity) {
    Player old = *player;
    player->scene = scene;
    if (continuity == START_AGAIN) {
        player->world.age = 0;
        player->world.tick = 0;
    }
    scale_world(player);
    bool ok = instances_create(player, continuity == KEEP_PLAYING ? &old : NULL);
    if (ok) {
        // A moment with no tick and no picture costs little, and meets each of the device's limits.
        player->world.ticking = false;
        ok = instances_release(&old, player) &&
             (continuity == KEEP_PLAYING || graph_evict_scope(player->graph, "feedback")) &&
             submit_moment(player, NULL, true);
        if (!ok) {
            SavedError error = error_save();
            (void)instances_release(player, &old); // if the device is lost, the next frame says so
            error_restore(&error);
        }
    }
    if (ok) {
        instances_destroy(&old, player);
    } else {
        instances_destroy(player, &old);
        *player = old;
    }
    graph_evict_unallocated(player->graph);
    return ok;
}

bool player_dump(Player *player, const char *folder) {
    bool ok = true;
    for (size_t i = 0; ok && i < player->scene->step_count; i++) {
        const SceneStep *step = &player->scene->steps[i];
        if (step->kind == STEP_EFFECT && step->spec->code->dump) {
            ok = step->spec->code->dump(&player->effects[i], folder);
        }
    }
    return ok;
}
