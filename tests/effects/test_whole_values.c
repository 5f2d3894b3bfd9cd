// Every part of every colour and vector changes the picture, or else the scene gets a warning.
#include "effects/fixture.h"

#include "effects/registry.h"

// A scene in which all of an effect's colours and vectors show. The argument goes between the two.
typedef struct {
    const char *effect, *before, *after;
} Showing;

static const Showing showings[] = {
    {"solid", "solid(", ")"},
    {"palette", "noise().palette(", ")"},
    {"rain", "rain(fontSize: 8, density: 0, ", ")"},
    {"stage", "stage(fog: 2, ", ").streamlines(16, 8, radius: 0.2).stageRender()"},
    {"particles", "stage(shadows: false).particles(200, size: 200, lamp: 1, emitter: box, ",
     ").stageRender()"},
    {"streamlines",
     "stage(room: false, shadows: false).streamlines(16, 8, radius: 0.2, colorMode: length, ",
     ").stageRender()"},
    {"floor", "stage(pitch: 10).floor(", ").stageRender()"},
    {"points", "pointsEmit(16).stage(shadows: false).points(size: 20, colorBy: random, ",
     ").stageRender()"},
    {"pointsRender", "pointsEmit(16).pointsRender(colorBy: random, ", ")"},
    {"pointsBillboardRender", "pointsEmit(16).pointsBillboardRender(colorBy: random, ", ")"},
};

static Player *play_with(const EffectSpec *spec, const Param *param, const char *value) {
    for (const Showing *s = showings; s < showings + COUNT_OF(showings); s++) {
        if (text_equal(s->effect, spec->name)) {
            return play((PlayerDesc){0}, "%s%s: %s%s", s->before, param->name, value, s->after);
        }
    }
    fail_msg("add a scene that shows `%s` of `%s`", param->name, spec->name);
    return NULL;
}

static bool warns(const Player *player, const Param *param) {
    Text text = {0};
    scene_warnings(player->scene, &text);
    bool found = text.data && text_contains(text.data, param->name);
    text_destroy(&text);
    return found;
}

static void expect_every_part_to_count(const EffectSpec *spec, const Param *param) {
    static const char *const colors[] = {"#c0c0c0", "#20c0c0",   "#c020c0",
                                         "#c0c020", "#c0c0c020", NULL};
    static const char *const vectors[] = {"[1, 1, 1]", "[9, 1, 1]", "[1, 9, 1]", "[1, 1, 9]", NULL};
    const char *const *values = param->type == PARAM_TYPE_COLOR ? colors : vectors;
    Pixels plain = light_at(play_with(spec, param, values[0]), 6);
    for (size_t i = 1; values[i]; i++) {
        Player *player = play_with(spec, param, values[i]);
        bool shows = difference(plain, light_at(player, 6)).largest > 0;
        bool should_show = i < 4 || param->has_alpha;
        if (shows != should_show || warns(player, param) == shows) {
            fail_msg("%s(%s: %s) %s the picture, and %s", spec->name, param->name, values[i],
                     shows ? "changes" : "leaves", warns(player, param) ? "warns" : "is silent");
        }
    }
    stop_playing();
}

static void no_part_of_a_value_is_ignored_in_silence(void **state) {
    EffectTable effects = all_effects();
    for (size_t e = 0; e < effects.count; e++) {
        const EffectSpec *spec = effects.specs[e];
        for (size_t i = 0; i < spec->param_count; i++) {
            ParamType type = spec->params[i].type;
            if (type == PARAM_TYPE_COLOR || type == PARAM_TYPE_VECTOR) {
                expect_every_part_to_count(spec, &spec->params[i]);
            }
        }
    }
}

static void a_palette_fades_to_clear_with_no_tint(void **state) {
    // A quarter of the way up is halfway from `dark` to `mid`.
    Pixels in = pixels_filled((VkExtent2D){4, 4}, gray((float)to_light(0.25)));
    vec4s out = *pixel(filtered(in, "palette(dark: #ff000000, mid: #00ff00)"), 1, 1);
    assert_near(out.r, 0, 1e-3);
    assert_near(out.g, 0.5, 3e-3);
    assert_near(out.a, 0.5, 3e-3);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(no_part_of_a_value_is_ignored_in_silence),
        scene_test(a_palette_fades_to_clear_with_no_tint),
    };
    return run_device_tests(tests);
}
