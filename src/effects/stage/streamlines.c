// Streamlines: their parameters, and the dispatches that trace and survey them.
// streamlines_draw.c draws them.
#include <math.h>
#include <stdlib.h>

#include "base/hash.h"
#include "eddy_shaders.h"
#include "effects/dump.h"
#include "effects/stage/strand_field.h"
#include "effects/stage/streamlines_draw.h"

typedef struct {
    vec4s start_color, mid_color, end_color;
    vec3s position, rotation, drift;
    int32_t strands, segments, field, integrator, color_mode, technique, seed;
    float step, noise_scale, spacing, radius, speed, scale, taper, gloss, emission, swirl;
    float occlusion;
    bool normalize;
} Params;

enum {
    MAX_POINTS = 16777216,
    MAX_TEAMS = 16384 // more strands fill a GPU without them
};

// In the order of their names in glsl/stage/streamlines.h.
static const char *const fields[] = {"curl", "bitangent", NULL};
static const char *const integrators[] = {"euler", "rk2", "rk4", NULL};
static const char *const color_modes[] = {"gray", "hue", "speed", "length", NULL};

static const Param params[] = {
    PARAM_INT("strands", strands, "1024", 1, 8388608, "Number of tubes"),
    PARAM_INT("segments", segments, "64", 1, 16384, "Steps along each"),
    PARAM_FLOAT("step", step, "0.05", 0, 10, "Time that a step follows the field for"),
    PARAM_FLOAT("noiseScale", noise_scale, "0.5", 0, 100, "Frequency of the field"),
    PARAM_FLOAT("spacing", spacing, "0.1", 0.00001, 100, "Pitch of the grid that they start on"),
    PARAM_FLOAT("radius", radius, "0.01", 0.00001, 10, "Radius of a tube"),
    PARAM_CHOICE("field", field, "curl", fields, "A curl, or the cross product of two gradients"),
    PARAM_CHOICE("integrator", integrator, "rk2", integrators, "Of first, second or fourth order"),
    PARAM_BOOL("normalize", normalize, "false", "Make every step the same length"),
    PARAM_FLOAT("speed", speed, "0.05", -10, 10, "How fast the field slides, in cells a second"),
    PARAM_CHOICE("colorMode", color_mode, "gray", color_modes,
                 "Grey, a rainbow, or the three colours by speed or along the length"),
    PARAM_FLOAT("scale", scale, NULL, 0.001, 10000,
                "Size on the stage; by default a fifth of its distance"),
    PARAM_VECTOR("position", position, "[0, 0, 0]", -10000, 10000, "Place on the stage"),
    PARAM_TECHNIQUE,
    PARAM_COLOR("startColor", start_color, "#1c3fa8", "Colour at the start, or when slow"),
    PARAM_COLOR("midColor", mid_color, "#35d0d8", "Colour between the two"),
    PARAM_COLOR("endColor", end_color, "#fff1d0", "Colour at the end, or when fast"),
    PARAM_FLOAT("taper", taper, "0", 0, 1, "How much a tube thins towards its ends"),
    PARAM_FLOAT("gloss", gloss, "0", 0, 16, "Strength of the highlights"),
    PARAM_FLOAT("emission", emission, "0", 0, 100, "Brightness of pulses that run along the tubes"),
    PARAM_VECTOR("rotation", rotation, "[0, 0, 0]", -360, 360, "Turns about x, y, z, in degrees"),
    PARAM_VECTOR("drift", drift, "[0, 0, 0]", -100, 100, "A steady flow to add to the field"),
    PARAM_FLOAT("swirl", swirl, "0", -100, 100, "A rotation about the z axis to add to the field"),
    PARAM_INT("seed", seed, "0", 0, 1000000, "Picks another field"),
    PARAM_FLOAT("occlusion", occlusion, "0", 0, 1, "Darkens the tubes that lie deep among others"),
};

typedef struct {
    Bundle bundle;
    Phase slide, pulse;
    StrandField field;
} Streamlines;

static size_t point_count(const Params *p) {
    return (size_t)p->strands * ((size_t)p->segments + 1);
}

static bool check(const void *values) {
    return point_count(values) <= MAX_POINTS ||
           reject("strands x (segments + 1) is %zu points; the limit is %d", point_count(values),
                  MAX_POINTS);
}

// The three copies of the noise lie far apart, and each slides along another axis.
static void place_noise(Strands *strands, double slide) {
    for (uint32_t copy = 0; copy < 3; copy++) {
        for (uint32_t axis = 0; axis < 3; axis++) {
            uint32_t far = hash_pair(strands->seed, 3 * copy + axis);
            LatticePlace place = lattice_place(far / 256.0 + (axis == copy ? slide : 0));
            strands->noise_cells[copy].raw[axis] = (int32_t)place.cell;
            strands->noise_offsets[copy].raw[axis] = place.within;
        }
    }
}

static mat4s placement(const Params *p, float scale) {
    mat4s turn = glms_euler_zyx(glms_vec3_scale(p->rotation, glm_rad(1)));
    return glms_scale_uni(glms_mat4_mul(glms_translate_make(p->position), turn), scale);
}

static float pixels_of(const Lens *lens) {
    return lens->size.x * lens->size.y;
}

static uint32_t packed_color(vec4s color) {
    uint32_t word = 0;
    for (uint32_t i = 0; i < 3; i++) {
        word |= (uint32_t)lroundf(255 * glm_clamp_zo(color.raw[i])) << (8 * i);
    }
    return word;
}

static Strands describe(Effect *effect, const Stage *stage) {
    const Params *p = effect->params;
    Streamlines *state = effect->state;
    float scale = isnan(p->scale) ? stage->distance / 5 : p->scale;
    Strands strands = {
        .count = (uint32_t)p->strands,
        .segments = (uint32_t)p->segments,
        .grid_side = (uint32_t)ceil(sqrt(p->strands)),
        .seed = hash_pair(effect->seed, (uint32_t)p->seed),
        .step = p->step,
        .noise_scale = p->noise_scale,
        .spacing = p->spacing,
        .to_world = placement(p, scale),
        .drift = p->drift,
        .swirl = p->swirl,
        .scale = scale,
        .radius = p->radius * scale,
        .near_radius = ribbon_radius_limit(stage->camera.size.y),
        .target_pixels =
            pixels_of(&stage->camera) + (stage->has_shadows ? pixels_of(&stage->light) : 0),
        .start_color = packed_color(p->start_color),
        .middle_color = packed_color(p->mid_color),
        .end_color = packed_color(p->end_color),
        .taper = p->taper,
        .gloss = p->gloss,
        .occlusion = p->occlusion,
        .emission = p->emission,
        .pulse_phase = lattice_place(phase_on_clock(&state->pulse, effect->world, 0.06)).within,
    };
    place_noise(&strands, phase_on_clock(&state->slide, effect->world, p->speed));
    return strands;
}

// One point, as streamlines_trace.comp stores it.
typedef struct {
    float position[3];
    uint32_t paint;
} StoredPoint;

typedef struct {
    int16_t tangent[3], normal[3];
} StoredFrame;

// Returns a buffer with the strands' shapes, and room after them for the marks of their spans.
static Resource *trace(Effect *effect, const Stage *stage) {
    const Params *p = effect->params;
    const Bundle *bundle = effect->state;
    Graph *graph = effect->graph;
    uint32_t count = bundle->strands.count;
    // A CPU is full already, and teams would only repeat work on it.
    bool in_teams = count <= MAX_TEAMS && !graph_is_software(graph);
    Resource *shapes =
        graph_buffer(graph, "shapes", LIFETIME_FRAME,
                     sizeof(uint32_t) * count * (1 + STRAND_SPANS(bundle->strands.segments)));
    graph_compute(graph, &(ComputePass){
                             .name = "trace",
                             .shader = &streamlines_trace_comp,
                             .specialization = {(uint32_t)p->field, (uint32_t)p->integrator,
                                                p->normalize, (uint32_t)p->color_mode, in_teams},
                             .bindings = {stage->camera_uniforms, bundle->uniforms,
                                          write_only(bundle->points), write_only(bundle->frames),
                                          write_only(shapes)},
                             .invocations = {in_teams ? TEAM_SIZE * count : count},
                             .group_size = {in_teams ? TEAM_GROUP_SIZE : 0},
                             .items = {"strands", count},
                         });
    return shapes;
}

// Finds the totals, and lists the rings that are worth drawing.
static void survey(Graph *graph, Bundle *bundle, const Stage *stage, Resource *shapes) {
    const Strands *strands = &bundle->strands;
    const VkDeviceSize word = sizeof(uint32_t);
    uint32_t spans = strands->count * STRAND_SPANS(strands->segments);
    bundle->totals = // and the tally after them
        graph_buffer(graph, "totals", LIFETIME_FRAME,
                     sizeof(StrandTotals) + SHAPE_UNSEEN * word * spans);
    graph_clear(graph, "clear", bundle->totals);
    graph_compute(graph, &(ComputePass){
                             .name = "survey",
                             .shader = &streamlines_survey_comp,
                             .specialization = {stage->has_shadows},
                             .bindings = {stage->camera_uniforms,
                                          stage->light_uniforms, [3] = bundle->uniforms,
                                          read_only(bundle->points), read_only(bundle->frames),
                                          read_write(bundle->totals), read_write(shapes)},
                             .invocations = {spans},
                         });
    if (bundle->baseline) {
        return;
    }
    bundle->list = graph_buffer(graph, "list", LIFETIME_FRAME,
                                word * strands->count * STRAND_RINGS(strands->segments));
    bundle->draws = graph_buffer(graph, "draws", LIFETIME_FRAME, 2 * sizeof(VkDrawIndirectCommand));
    graph_compute(graph,
                  &(ComputePass){
                      .name = "list",
                      .shader = &streamlines_list_comp,
                      .bindings = {bundle->uniforms, read_only(bundle->totals), read_only(shapes),
                                   write_only(bundle->list), write_only(bundle->draws)},
                      .invocations = {spans},
                  });
}

static void share_field(Effect *effect, Stage *stage) {
    const Params *p = effect->params;
    Streamlines *state = effect->state;
    state->field = (StrandField){
        .strands = &state->bundle.strands,
        .points = state->bundle.points,
        .field = (uint32_t)p->field,
        .integrator = (uint32_t)p->integrator,
        .normalize = p->normalize,
    };
    stage->strand_field = &state->field;
}

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Graph *graph = effect->graph;
    Bundle *bundle = effect->state;
    *bundle = (Bundle){
        .strands = describe(effect, flow->stage),
        .points =
            graph_buffer(graph, "points", LIFETIME_LASTING, point_count(p) * sizeof(StoredPoint)),
        .frames =
            graph_buffer(graph, "frames", LIFETIME_LASTING, point_count(p) * sizeof(StoredFrame)),
        .color_mode = (uint32_t)p->color_mode,
        .baseline = is_baseline(effect, p->technique),
    };
    bundle->uniforms = graph_uniforms(graph, BYTES(bundle->strands));
    survey(graph, bundle, flow->stage, trace(effect, flow->stage));
    bundle_add(bundle, effect, flow->stage);
    share_field(effect, flow->stage);
}

static bool dump(Effect *effect, const char *folder) {
    const Params *p = effect->params;
    const Bundle *bundle = effect->state;
    if (bundle->points->fresh) {
        return true; // nothing shows this stage, so nothing was traced
    }
    size_t count = point_count(p);
    StoredPoint *points = graph_download(effect->graph, bundle->points);
    StoredFrame *frames = points ? graph_download(effect->graph, bundle->frames) : NULL;
    vec3s *vectors = frames ? allocate(count, sizeof *vectors) : NULL;
    NpyArray array = {NPY_FLOAT32, {(uint32_t)p->strands, (uint32_t)p->segments + 1, 3}, vectors};

    for (size_t i = 0; vectors && i < count; i++) {
        vectors[i] = (vec3s){{points[i].position[0], points[i].position[1], points[i].position[2]}};
    }
    bool ok = vectors && dump_array(effect, folder, "position", array);
    for (size_t i = 0; ok && i < count; i++) {
        const int16_t *normal = frames[i].normal;
        vectors[i] = glms_normalize((vec3s){{normal[0], normal[1], normal[2]}});
    }
    ok = ok && dump_array(effect, folder, "normal", array);
    free(points);
    free(frames);
    free(vectors);
    return ok;
}

const EffectSpec streamlines_effect = {
    .name = "streamlines",
    .help = "Tubes that follow a flow without divergence",
    .role = ROLE_MEMBER,
    .group = &stage_group,
    EFFECT_PARAMS(params),
    .check = check,
    .code = &(const EffectCode){.state_size = sizeof(Streamlines), .record = record, .dump = dump},
};
