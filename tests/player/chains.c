#include "player/chains.h"

#include "base/hash.h"
#include "effects/fixture.h"
#include "effects/registry.h"
#include "scene/load.h"

static uint32_t chance;

static uint32_t below(size_t count) {
    chance = pcg(chance);
    return (uint32_t)(chance % count);
}

// These only multiply the work, so their upper ends are brought down, and they are always given.
static double ceiling_of(const Param *param) {
    static const struct {
        const char *name;
        double most;
    } ceilings[] = {{"count", 300},    {"strands", 9},     {"segments", 20},
                    {"stateSize", 12}, {"shadowSize", 64}, {"settle", 0.1}};
    for (size_t i = 0; i < COUNT_OF(ceilings); i++) {
        if (strcmp(param->name, ceilings[i].name) == 0) {
            return ceilings[i].most;
        }
    }
    return param->max;
}

static double an_end(const Param *param) {
    return below(2) ? param->min : ceiling_of(param);
}

static void append_value(Text *text, const Param *param) {
    static const char *const colors[] = {"#0000", "#000", "#fff", "#ffffff00"};
    size_t choice_count = 1;
    switch (param->type) {
    case PARAM_TYPE_FLOAT:
        if (ceiling_of(param) == param->max && below(8) == 0) {
            text_append(text, "osc(square, speed: 100)"); // both ends, in turn
            break;
        }
        // fall through
    case PARAM_TYPE_INT:
        text_append(text, "%.9g", an_end(param));
        break;
    case PARAM_TYPE_VECTOR:
        for (int i = 0; i < 3; i++) {
            text_append(text, "%s%.9g%s", i ? ", " : "[", below(3) ? an_end(param) : 0,
                        i == 2 ? "]" : "");
        }
        break;
    case PARAM_TYPE_BOOL:
        text_append(text, below(2) ? "true" : "false");
        break;
    case PARAM_TYPE_CHOICE:
        while (param->choices[choice_count]) {
            choice_count++;
        }
        text_append(text, "%s", param->choices[below(choice_count)]);
        break;
    case PARAM_TYPE_COLOR:
        text_append(text, "%s", colors[below(COUNT_OF(colors))]);
        break;
    case PARAM_TYPE_SURFACE:
        text_append(text, "read(o%u)", below(2));
        break;
    case PARAM_TYPE_PATH:
    case PARAM_TYPE_TEXT:
        text_append(text, "'%s/assets/glyphs.png'", EDDY_SOURCE_DIR); // only `image` needs one
        break;
    }
}

// Custom behaviours are left out: their parameters mean whatever their authors wish.
static const EffectSpec *pick_effect(EffectRole role, const EffectGroup *group) {
    EffectTable effects = all_effects();
    const EffectSpec *spec;
    do {
        spec = effects.specs[below(effects.count)];
    } while (spec->role != role || (group && spec->group != group) || spec->extend);
    return spec;
}

static const EffectSpec *append_effect(Text *text, EffectRole role, const EffectGroup *group) {
    const EffectSpec *spec = pick_effect(role, group);
    if (spec->takes_in) {
        append_effect(text, ROLE_OPENER, spec->takes_in);
        append_effect(text, ROLE_MEMBER, spec->takes_in);
    }
    text_append(text, "%s%s(", role == ROLE_SOURCE ? "\n" : "\n  .", spec->name);
    for (size_t i = 0; i < spec->param_count; i++) {
        const Param *param = &spec->params[i];
        bool is_words = param->type == PARAM_TYPE_PATH || param->type == PARAM_TYPE_TEXT;
        if (param->required || ceiling_of(param) != param->max || (!is_words && below(2))) {
            text_append(text, "%s: ", param->name);
            append_value(text, param);
            text_append(text, ", ");
        }
    }
    text_append(text, ")");
    return spec;
}

static void append_filters(Text *text) {
    for (uint32_t i = below(3); i > 0; i--) {
        append_effect(text, ROLE_FILTER, NULL);
    }
}

// o0 is written before it is read, and o1 after, so that it feeds back.
static void append_scene(Text *text) {
    append_effect(text, ROLE_SOURCE, NULL);
    text_append(text, ".write(o0)");
    append_filters(text);
    for (uint32_t groups = below(4) ? 1 : 2; groups > 0; groups--) {
        const EffectGroup *group = append_effect(text, ROLE_OPENER, NULL)->group;
        for (uint32_t i = 1 + below(3); i > 0; i--) {
            append_effect(text, ROLE_MEMBER, group);
        }
        append_effect(text, ROLE_CLOSER, group);
        append_filters(text);
    }
    text_append(text, ".write(o1)");
}

// Some values are wrong together, such as a least speed above the greatest.
void random_scene(Text *text, uint32_t seed) {
    chance = seed;
    for (int attempt = 0; attempt < 100; attempt++) {
        text_destroy(text);
        append_scene(text);
        Scene scene;
        if (scene_parse(&scene, &(SceneSource){.origin = "random",
                                               .text = {text->data, text->length},
                                               .effects = all_effects()})) {
            scene_destroy(&scene);
            return;
        }
    }
    fail_msg("%s", error_message());
}
