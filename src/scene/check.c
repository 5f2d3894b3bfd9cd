#include "scene/check.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "scene/diagnostic.h"
#include "scene/value.h"

enum {
    SAMPLES_PER_CYCLE = 32
};

// For the flow of images, a read is a source and a write is a filter.
static EffectRole role_of(const SceneStep *step) {
    if (step->kind == STEP_EFFECT) {
        return step->spec->role;
    }
    return step->kind == STEP_READ ? ROLE_SOURCE : ROLE_FILTER;
}

static bool plays(const SceneStep *step, EffectRole role, const EffectGroup *group) {
    return step->kind == STEP_EFFECT && ((step->spec->role == role && step->spec->group == group) ||
                                         (role == ROLE_CLOSER && step->spec->takes_in == group));
}

static bool check_opened(const SceneStep *step, const EffectGroup *group) {
    for (const SceneStep *earlier = step; !earlier->starts_chain;) {
        if (plays(--earlier, ROLE_OPENER, group)) {
            return true;
        }
    }
    return reject("`%s` needs `%s` before it", step->spec->name, group->opener);
}

static bool check_closed(const Scene *scene, const SceneStep *step) {
    const EffectGroup *group = step->spec->group;
    const SceneStep *end = scene->steps + scene->step_count;
    for (const SceneStep *later = step + 1; later < end && !later->starts_chain; later++) {
        if (plays(later, ROLE_CLOSER, group)) {
            return true;
        }
        if (plays(later, ROLE_OPENER, group)) {
            return reject("`%s` needs `%s` after it, before the next `%s`", step->spec->name,
                          group->closer, later->spec->name);
        }
    }
    return reject("`%s` needs `%s` after it", step->spec->name, group->closer);
}

static bool reject_missing_image(const Scene *scene, const SceneStep *step) {
    const char *name = scene_step_name(step);
    if (!step->starts_chain) { // so the chain began with an opener
        return reject("`%s` needs an image, and there is none until `%s`", name,
                      step[-1].spec->group->closer);
    }
    return reject("`%s` needs an image before it; %s", name,
                  step == scene->steps ? "start the chain with a source or `read`"
                                       : "is a `.` missing?");
}

// Every group is closed and every closer makes an image, so a chain that passes ends with one.
static bool check_place(const Scene *scene, const SceneStep *step, bool *has_image) {
    *has_image = *has_image && !step->starts_chain;
    switch (role_of(step)) {
    case ROLE_SOURCE:
        *has_image = true;
        return step->starts_chain ||
               reject("`%s` makes a new image, so it must start a chain", scene_step_name(step));
    case ROLE_FILTER:
        return *has_image || reject_missing_image(scene, step);
    case ROLE_OPENER:
        return check_closed(scene, step);
    case ROLE_MEMBER:
        return check_opened(step, step->spec->group) &&
               (!step->spec->takes_in || check_opened(step, step->spec->takes_in)) &&
               check_closed(scene, step);
    case ROLE_CLOSER:
        *has_image = true;
        return check_opened(step, step->spec->group);
    }
    return true;
}

static bool check_written(const Scene *scene, int32_t surface) {
    for (size_t i = 0; i < scene->step_count; i++) {
        if (scene->steps[i].kind == STEP_WRITE && scene->steps[i].surface == surface) {
            return true;
        }
    }
    return reject("nothing writes o%d; add `.write(o%d)` to a chain", surface, surface);
}

static bool check_values(const Scene *scene, const SceneStep *step) {
    for (size_t i = 0; i < step->spec->param_count; i++) {
        const Param *param = &step->spec->params[i];
        const Value *value = &step->values[i];
        if (value->kind == VALUE_NONE && param->required) {
            error_set(ERROR_INPUT, "`%s` needs a value for `%s`", step->spec->name, param->name);
            return scene_blame(scene, step);
        }
        if (value->kind == VALUE_SURFACE && !check_written(scene, value->index)) {
            return value->set_by
                       ? diagnostic_quote_override(value->set_by)
                       : diagnostic_locate(scene->origin, scene->text, value->span.offset);
        }
    }
    return true;
}

static bool follows_member(const SceneStep *step, const char *name) {
    const EffectGroup *group = step->spec->group;
    while (!step->starts_chain && !plays(--step, ROLE_OPENER, group)) {
        if (strcmp(scene_step_name(step), name) == 0) {
            return true;
        }
    }
    return false;
}

static bool check_needs(const SceneStep *step, bool has_image, EffectNeeds needs) {
    if (needs.image_for && !has_image) {
        return reject(
            "`%s` of `%s` needs an image before it; start the chain with a source or `read`",
            needs.image_for, step->spec->name);
    }
    return !needs.member_for || follows_member(step, needs.member) ||
           reject("`%s` needs `%s` between `%s` and `%s`", needs.member_for, needs.member,
                  step->spec->group->opener, step->spec->name);
}

static bool check_params_at(const SceneStep *step, bool has_image, double seconds, void *params) {
    const EffectSpec *spec = step->spec;
    scene_step_params(step, seconds, params);
    if ((!spec->check || spec->check(params)) &&
        (!spec->needs || check_needs(step, has_image, spec->needs(params)))) {
        return true;
    }
    if (seconds > 0) {
        error_set(error_kind(), "%s (at %.3g s)", error_message(), seconds);
    }
    return false;
}

// Oscillators can make values clash later on, so one cycle of each is sampled too.
static bool check_params(const SceneStep *step, bool has_image) {
    if (!step->spec->check && !step->spec->needs) {
        return true;
    }
    void *params = allocate(1, step->spec->params_size);
    bool valid = params && check_params_at(step, has_image, 0, params);
    for (size_t i = 0; i < step->spec->param_count; i++) {
        const Value *value = &step->values[i];
        if (value->kind != VALUE_OSC || value->osc.speed == 0) {
            continue;
        }
        double period = OSC_CYCLE_SECONDS / fabs(value->osc.speed);
        for (int sample = 1; valid && sample < SAMPLES_PER_CYCLE; sample++) {
            valid = check_params_at(step, has_image, period * sample / SAMPLES_PER_CYCLE, params);
        }
    }
    free(params);
    return valid;
}

static bool check_inputs(const Scene *scene, const SceneStep *step, bool has_image) {
    if (step->kind == STEP_EFFECT) {
        return check_values(scene, step) &&
               (check_params(step, has_image) || scene_blame(scene, step));
    }
    return check_written(scene, step->surface) || scene_blame(scene, step);
}

bool check_scene(const Scene *scene, size_t render_offset) {
    if (scene->step_count == 0) {
        error_set(ERROR_INPUT, "the scene is empty; it needs a chain such as `noise().bloom()`");
        return diagnostic_locate(scene->origin, scene->text, 0);
    }
    bool has_image = false;
    for (size_t i = 0; i < scene->step_count; i++) {
        const SceneStep *step = &scene->steps[i];
        if (!check_place(scene, step, &has_image)) {
            return scene_blame(scene, step);
        }
        if (!check_inputs(scene, step, has_image)) {
            return false;
        }
    }
    return scene->shown_surface == PARAM_UNSET || check_written(scene, scene->shown_surface) ||
           diagnostic_locate(scene->origin, scene->text, render_offset);
}
