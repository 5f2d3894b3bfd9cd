// What the scene language knows about an effect. It never sees how one draws.
#pragma once

#include "base/memory.h"
#include "scene/param.h"

// Effects that work together: one opens the group, members follow, and one renders it.
typedef struct {
    const char *opener, *closer; // names for messages, such as "stage" and "stageRender"
} EffectGroup;

typedef enum {
    ROLE_SOURCE, // makes an image, and so starts a chain
    ROLE_FILTER, // needs an image
    ROLE_OPENER, // may start a chain or follow an image
    ROLE_MEMBER, // needs its group's opener earlier in the chain, and a closer later
    ROLE_CLOSER, // needs its group's opener earlier in the chain; makes an image
} EffectRole;

// What an effect needs before it in its chain, beyond what its role says. A `_for` is the argument
// that asks for it, in the scene language, or NULL if none does.
typedef struct {
    const char *image_for;
    const char *member_for, *member; // another member of its group, since that was opened
} EffectNeeds;

typedef struct EffectSpec {
    const char *name;
    const char *help; // one line
    EffectRole role;
    const EffectGroup *group;    // for openers, members and closers
    const EffectGroup *takes_in; // for a member that draws another group, and so closes that one
    const Param *params;         // in positional order
    size_t param_count;
    size_t params_size; // of the struct that the table fills

    // Optional: rejects values that are each in range but wrong together. It sees a Params.
    bool (*check)(const void *params);
    EffectNeeds (*needs)(const void *params); // optional too

    // Optional, for an effect whose first parameter is a file that declares more of them. It
    // returns a copy of `spec`, in the arena, whose table goes on with those; or NULL with an
    // error.
    const struct EffectSpec *(*extend)(Arena *arena, const struct EffectSpec *spec,
                                       const char *path);

    // Optional: a Params for the table to fill in. It carries what `extend` found to the effect.
    const void *preset;

    const struct EffectCode *code; // opaque to the language
} EffectSpec;

// The three fields that describe a table called `table` which fills a struct called Params.
#define EFFECT_PARAMS(table)                                                                       \
    .params = (table), .param_count = COUNT_OF(table), .params_size = sizeof(Params)

typedef struct {
    const EffectSpec *const *specs;
    size_t count;
} EffectTable;
