// Curl-noise particles: their parameters and their motion. particles_draw.c draws them.
#include <math.h>

#include "base/hash.h"
#include "eddy_shaders.h"
#include "effects/dump.h"
#include "effects/stage/emitter.h"
#include "effects/stage/strand_field.h"

typedef struct {
    vec4s light_color, dark_color, mid_color;
    vec3s position, drift, extent, acceleration;
    int32_t count, follow, technique, color_by, seed, emitter;
    float radius, max_life, size, shadow_intensity, emission, ride;
    float translucency, lamp, noise_scale, persistence, speed, path_size, path_speed;
    CloudStyle style;
} Params;

enum {
    FOLLOW_POINTER,
    FOLLOW_PATH,
    FOLLOW_NONE
};
static const char *const follow_modes[] = {"pointer", "path", "none", NULL};

enum {
    COLOR_BY_SPEED,
    COLOR_BY_AGE
};
static const char *const color_sources[] = {"speed", "age", NULL};

static const Param params[] = {
    PARAM_INT("count", count, "100000", 1, 16777216, "Number of particles"),
    PARAM_FLOAT("radius", radius, "50", 0, 10000, "Radius of the shell or ring that they start in"),
    PARAM_FLOAT("maxLife", max_life, "60", 1, 100000, "Longest life, in ticks"),
    PARAM_FLOAT("size", size, "0.7", 0, 1000, "Radius of a particle in the middle of its life"),
    PARAM_COLOR("lightColor", light_color, "#fff061", "Colour when fast, or young"),
    PARAM_COLOR("darkColor", dark_color, "#b8a209", "Colour when slow, or old"),
    PARAM_FLOAT("shadowIntensity", shadow_intensity, "0.75", 0, 1, "How dark they are in shadow"),
    PARAM_FLOAT("emission", emission, "0", 0, 16, "Glow of the light colour, even in shadow"),
    PARAM_CHOICE("follow", follow, "pointer", follow_modes,
                 "What the emitter follows; with no pointer in the window, it takes the path"),
    PARAM_TECHNIQUE,
    PARAM_COLOR("midColor", mid_color, NULL, "Colour between the two; by default their mean"),
    PARAM_CHOICE("colorBy", color_by, "speed", color_sources, "What picks the colour"),
    PARAM_FLOAT("translucency", translucency, "0", 0, 1000, "How far light gets into the cloud"),
    PARAM_FLOAT("lamp", lamp, "0", 0, 1000, "Light that the emitter casts on walls and tubes"),
    PARAM_FLOAT("noiseScale", noise_scale, "0.02", 0.0001, 10, "Frequency of the eddies"),
    PARAM_FLOAT("persistence", persistence, "0.05", 0, 1, "Strength of the finer eddies"),
    PARAM_FLOAT("speed", speed, "1", 0, 100, "Typical speed, in units a tick"),
    PARAM_VECTOR("drift", drift, "[0, 0, 0]", -100, 100, "A steady motion, in units a tick"),
    PARAM_VECTOR("position", position, "[0, 0, 0]", -10000, 10000, "Centre of the emitter's path"),
    PARAM_FLOAT("pathSize", path_size, "0.25", 0, 2, "Half the path's width, in stage distances"),
    PARAM_FLOAT("pathSpeed", path_speed, "1", -20, 20, "Speed along the path; 1 is a loop in 12 s"),
    PARAM_INT("seed", seed, "0", 0, 1000000, "Picks other eddies"),
    CLOUD_STYLE_PARAMS,
    PARAM_FLOAT("ride", ride, NULL, 0, 1,
                "How much they follow the `streamlines` before them, and not their own eddies"),
    PARAM_CHOICE("emitter", emitter, "shell", emitter_names, "Where they are born"),
    PARAM_VECTOR("extent", extent, NULL, -10000, 10000,
                 "Half a box or a line, a ring's axis and thickness, or the scatter of the rest"),
    PARAM_VECTOR("acceleration", acceleration, "[0, 0, 0]", -100, 100,
                 "Units a tick that they gain in each second of life"),
};

typedef struct {
    Cloud cloud;
    vec3s emitter;
    Phase path_phase;
    bool has_ticked;
} Particles;

static const double GROWING_TICKS = TICKS_PER_SECOND / 2.0;

static EffectNeeds needs(const void *values) {
    const Params *p = values;
    if (p->emitter == EMITTER_STRANDS) {
        return (EffectNeeds){.member_for = "emitter: strands", .member = "streamlines"};
    }
    return (EffectNeeds){.image_for = p->emitter == EMITTER_PICTURE ? "emitter: picture" : NULL,
                         .member_for = p->ride > 0 ? "ride" : NULL,
                         .member = "streamlines"};
}

static vec3s emitter_goal(Effect *effect, const Stage *stage) {
    const Params *p = effect->params;
    const Pointer *pointer = &effect->world->pointer;
    Particles *particles = effect->state;
    double t = phase_on_clock(&particles->path_phase, effect->world, p->path_speed * TAU / 12);
    vec3s picked;
    if (p->follow == FOLLOW_POINTER && pointer->present &&
        lens_pick(&stage->camera, pointer->position, 4 * stage->distance, &picked)) {
        return picked;
    }
    // A figure of eight.
    vec3s loop = {{(float)sin(t), (float)(0.35 * sin(2 * t)), 0}};
    float size = p->follow == FOLLOW_NONE ? 0 : p->path_size * stage->distance;
    return glms_vec3_muladds(loop, size, p->position);
}

// Gives the pass the strands' field, with a step that goes `speed` units where its strength is 1.
static void bind_ride(Effect *effect, const StrandField *field, ComputePass *pass) {
    const Params *p = effect->params;
    Strands strands = {.count = 0};
    if (field && !isnan(p->ride)) {
        strands = *field->strands;
        strands.step = fminf(p->speed / strands.scale, 10);
        pass->specialization[0] = field->field;
        pass->specialization[1] = field->integrator;
        pass->specialization[2] = field->normalize;
        pass->specialization[RIDES_ID] = true;
        pass->specialization[ONLY_RIDES_ID] = p->ride == 1 && !effect->animated;
    }
    pass->bindings[2] = graph_uniforms(effect->graph, BYTES(strands));
}

static void move(Effect *effect, Flow *flow, const char *name, const Shader *shader,
                 Binding (*bound)(Resource *)) {
    const Params *p = effect->params;
    const Particles *particles = effect->state;
    ParticleMotion motion = {
        .emitter = particles->emitter,
        .radius = p->radius,
        .drift = p->drift,
        .max_life = p->max_life,
        .extent = emitter_extent(p->emitter, p->extent, p->radius),
        .ride = p->ride,
        .acceleration = glms_vec3_divs(p->acceleration, TICKS_PER_SECOND),
        .noise_scale = p->noise_scale,
        .persistence = p->persistence,
        .speed = p->speed,
        .count = (uint32_t)p->count,
        .seed = hash_pair(effect->seed, (uint32_t)p->seed),
        .tick = (uint32_t)effect->world->tick,
    };
    const Cloud *cloud = &particles->cloud;
    ComputePass pass = {
        .name = name,
        .shader = shader,
        .specialization = {[EMITTER_ID] = (uint32_t)p->emitter},
        .bindings = {bound(cloud->positions), bound(cloud->velocities)},
        .constants = BYTES(motion),
        .invocations = {motion.count},
        .items.unit = "particles",
        .dense = true,
    };
    bind_ride(effect, flow->stage->strand_field, &pass);
    graph_compute(effect->graph, &pass);
    emitter_place_newborns(effect, flow, name_of("%sBirth", name).text, cloud, p->emitter, &motion);
}

static void simulate(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Particles *particles = effect->state;
    Cloud *cloud = &particles->cloud;
    VkDeviceSize bytes = (VkDeviceSize)p->count * sizeof(vec4s);
    cloud->positions = graph_buffer(effect->graph, "positions", LIFETIME_STATE, bytes);
    cloud->velocities = graph_buffer(effect->graph, "velocities", LIFETIME_STATE, bytes);
    // A frame before the first tick gets a cloud too, but that tick starts it again, so that it is
    // the same at every frame rate.
    vec3s goal = emitter_goal(effect, flow->stage);
    if (cloud->positions->fresh || !particles->has_ticked) {
        particles->emitter = goal;
        move(effect, flow, "start", &particles_start_comp, write_only);
    }
    if (effect->world->ticking) {
        particles->has_ticked = true;
        particles->emitter = glms_vec3_lerp(particles->emitter, goal, 0.5F);
        move(effect, flow, "update", &particles_update_comp, read_write);
    }
}

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Particles *particles = effect->state;
    Cloud *cloud = &particles->cloud;
    simulate(effect, flow);

    vec4s middle =
        isnan(p->mid_color.r) ? glms_vec4_lerp(p->dark_color, p->light_color, 0.5F) : p->mid_color;
    float grown = glm_smoothstep(0, 1, (float)(effect->world->age / GROWING_TICKS));
    cloud->baseline = is_baseline(effect, p->technique);
    cloud->look = (ParticleLook){
        .dark = glms_vec3(p->dark_color),
        .middle = glms_vec3(middle),
        .light = glms_vec3(p->light_color),
        .size = p->size * grown,
        .shadow_intensity = p->shadow_intensity,
        .emission = p->emission,
        .translucency = p->translucency,
        .age_scale = p->color_by == COLOR_BY_AGE ? 1 / p->max_life : 0,
        .count = (uint32_t)p->count,
    };
    cloud_set_style(cloud, &p->style, p->drift);
    cloud_add(cloud, effect, flow->stage);

    if (p->lamp > 0) {
        Lighting *lighting = &flow->stage->lighting;
        middle.a = 1; // as the particles are
        lighting->lamp = glms_vec3_scale(glms_vec3(linear_color(middle)), p->lamp * grown);
        lighting->lamp_position = particles->emitter;
        lighting->lamp_reach = flow->stage->distance / 6;
    }
}

static bool dump(Effect *effect, const char *folder) {
    const Params *p = effect->params;
    const Cloud *cloud = effect->state;
    NpyArray shape = {.type = NPY_FLOAT32, .shape = {(uint32_t)p->count, 4}};
    return dump_resource(effect, folder, "position", cloud->positions, shape) &&
           dump_resource(effect, folder, "velocity", cloud->velocities, shape);
}

const EffectSpec particles_effect = {
    .name = "particles",
    .help = "A cloud of shadowed discs that swirls in curl noise",
    .role = ROLE_MEMBER,
    .group = &stage_group,
    EFFECT_PARAMS(params),
    .needs = needs,
    .code = &(const EffectCode){.state_size = sizeof(Particles), .record = record, .dump = dump},
};
