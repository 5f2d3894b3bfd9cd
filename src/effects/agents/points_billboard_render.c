// `pointsBillboardRender`: each agent stamps a sprite on a fading trail.
#include "base/hash.h"
#include "eddy_shaders.h"
#include "effects/agents/trail.h"
#include "lib/fill.h"

typedef struct {
    TrailParams trail;
    int32_t shape, tex, seed;
    float point_size, size_variation, rotation_var, deposit_opacity, stretch;
    bool point_ahead;
} Params;

// In the order of SHAPE_ in glsl/agents/agents.h.
static const char *const shapes[] = {"circle", "ring", "square",  "diamond", "triangle",
                                     "star",   "soft", "texture", NULL};

static const Param params[] = {
    PARAM_CHOICE("shapeMode", shape, "circle", shapes, "The sprite"),
    PARAM_SURFACE("tex", tex, "The picture for `shapeMode: texture`, such as read(o0)"),
    PARAM_FLOAT("pointSize", point_size, "8", 1, 256, "Width of a sprite, in pixels"),
    PARAM_FLOAT("sizeVariation", size_variation, "0", 0, 100, "Per cent smaller that one may be"),
    PARAM_FLOAT("rotationVar", rotation_var, "0", 0, 100, "Per cent of a turn that they differ by"),
    PARAM_FLOAT("depositOpacity", deposit_opacity, "20", 0, 400,
                "Per cent of its colour that one adds"),
    PARAM_INT("seed", seed, "0", 0, 1000000, "Picks other sizes and turns"),
    TRAIL_PARAMS,
    TRAIL_LOOK_PARAMS,
    PARAM_BOOL("pointAhead", point_ahead, "false", "Turn each sprite's top to its heading"),
    PARAM_FLOAT("stretch", stretch, "1", 1, 16, "How many times longer than wide a sprite is"),
};

static bool check(const void *values) {
    const Params *p = values;
    return p->shape != SHAPE_TEXTURE || p->tex != PARAM_UNSET ||
           reject("`shapeMode: texture` needs a picture, such as `tex: read(o0)`");
}

// Of the sprites, how many the fill limit allows. Those are drawn stronger, to give the same light.
static float share_to_draw(const Effect *effect, const Agents *agents, float sprite_size) {
    const Params *p = effect->params;
    float pixels = (float)effect->world->size.width * (float)effect->world->size.height;
    float count = (float)agents->count * p->trail.density / 100;
    float fill = count * fminf(sprite_size * sprite_size * p->stretch, pixels);
    return fill > FILL_LIMIT(pixels) ? FILL_LIMIT(pixels) / fill : 1;
}

static Deposits deposit_sprites(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Sprites sprites = {
        .size = p->point_size * trail_magnification(effect, &p->trail),
        .size_variation = p->size_variation / 100,
        .turn_variation = p->rotation_var / 100,
        .seed = hash_pair(effect->seed, (uint32_t)p->seed),
        .stretch = p->stretch,
    };
    Draw draw = {
        .vertex = &sprite_vert,
        .fragment = &sprite_frag,
        .specialization = {(uint32_t)p->trail.color_by, (uint32_t)p->shape, p->point_ahead},
        .constants = BYTES(sprites),
    };
    float share = share_to_draw(effect, flow->agents, sprites.size);
    TrailParams trail = p->trail;
    trail.density *= share;
    trail.fit_count *= share;
    draw.vertex_count =
        6 * trail_bind_view(effect, flow, &trail, p->deposit_opacity / 100 / share, draw.bindings);
    draw.items = (Items){"sprites", draw.vertex_count / 6};

    Resource *texture = NULL;
    if (p->shape == SHAPE_TEXTURE) {
        Picture picture = effect->surfaces[p->tex];
        texture = picture_settle(effect->graph, "tex", &picture, effect->world->size);
    }
    draw.bindings[OWN_BINDING + 1] = sampled(texture, SAMPLER_LINEAR);
    return trail_draw_deposits(effect, draw);
}

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    trail_show(effect, flow, &p->trail,
               effect->world->ticking ? deposit_sprites(effect, flow) : (Deposits){0});
}

const EffectSpec points_billboard_render_effect = {
    .name = "pointsBillboardRender",
    .help = "Draws the agents as sprites with fading trails",
    .role = ROLE_CLOSER,
    .group = &agents_group,
    EFFECT_PARAMS(params),
    .check = check,
    .code = &(const EffectCode){.record = record},
};
