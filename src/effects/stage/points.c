// `points`: turns a population of agents into a cloud on the stage, which particles_draw.c draws.
#include "stage/points.h"

#include <math.h>

#include "eddy_shaders.h"
#include "effects/agents/trail.h"
#include "effects/stage/particles_draw.h"

typedef struct {
    TrailParams trail; // only the colours
    vec3s position, rotation;
    int32_t technique;
    float size, scale, thickness, shadow_intensity, translucency, emission;
    CloudStyle style;
} Params;

static const Param params[] = {
    PARAM_FLOAT("size", size, "0.7", 0, 1000, "Radius of an agent"),
    PARAM_FLOAT("scale", scale, NULL, 0.001, 10000,
                "Side of an attractor's cube, or height of a flat sheet; by default they fit"),
    PARAM_VECTOR("position", position, "[0, 0, 0]", -10000, 10000, "Place on the stage"),
    PARAM_VECTOR("rotation", rotation, NULL, -360, 360,
                 "Turns about x, y, z, in degrees; by default a cube has [0, -45, 0]"),
    PARAM_FLOAT("thickness", thickness, "0.04", 0, 4, "Of a flat sheet, as a share of its height"),
    PARAM_CHOICE("colorBy", trail.color_by, NULL, agent_color_sources,
                 "As for `pointsRender`; by default speed after `attractor`, and else heading"),
    PARAM_COLOR("startColor", trail.start_color, "#2a55d8",
                "Colour when slow, heading right, or low in the random order"),
    PARAM_COLOR("midColor", trail.mid_color, "#f0508f", "Colour between, or heading down and left"),
    PARAM_COLOR("endColor", trail.end_color, "#ffd27a", "Colour when fast, or heading up and left"),
    PARAM_FLOAT("topSpeed", trail.top_speed, NULL, 0.001, 1000,
                "Units a tick that count as fast; by default 4, or what suits the attractor"),
    PARAM_FLOAT("shadowIntensity", shadow_intensity, "0.55", 0, 1, "How dark they are in shadow"),
    PARAM_FLOAT("translucency", translucency, "4", 0, 1000, "How far light gets into the cloud"),
    PARAM_FLOAT("emission", emission, "0", 0, 16, "Glow of the brightest colour, even in shadow"),
    PARAM_TECHNIQUE,
    CLOUD_STYLE_PARAMS,
};

// A cube stands with its z up, as attractors are drawn. A sheet faces the front, as the picture.
static mat4s to_stage(const Params *p, const Agents *agents, const Stage *stage) {
    vec3s half_view = stage->room.size;
    float fitting =
        agents->fills_cube ? fminf(1.6F * half_view.y, 1.8F * half_view.x) : 1.5F * half_view.y;
    float aspect = agents->extent.x / agents->extent.y;
    vec3s facing = {{0, agents->fills_cube ? -45 : 0, 0}}; // spreads the Lorenz butterfly's wings
    vec3s degrees = isnan(p->rotation.x) ? facing : p->rotation;

    // Read from the bottom up.
    mat4s m = glms_translate_make(p->position);
    m = glms_mat4_mul(m, glms_euler_zyx(glms_vec3_scale(degrees, glm_rad(1))));
    m = glms_scale_uni(m, isnan(p->scale) ? fitting : p->scale);
    m = agents->fills_cube ? glms_rotate_x(m, glm_rad(-90))
                           : glms_scale(m, (vec3s){{aspect, -1, 1}});
    return glms_translate(m, glms_vec3_broadcast(-0.5F));
}

static TrailParams coloring(const Params *p, const Agents *agents) {
    TrailParams trail = p->trail;
    trail.density = 100;
    if (trail.color_by == PARAM_UNSET) {
        trail.color_by = agents->fills_cube ? COLOR_BY_SPEED : COLOR_BY_HEADING;
    }
    if (isnan(trail.top_speed)) {
        trail.top_speed = agents->high_speed > 1e-6F ? agents->high_speed : 4;
    }
    return trail;
}

static void gather(Effect *effect, Flow *flow, const TrailParams *trail) {
    const Params *p = effect->params;
    const Agents *agents = flow->agents;
    Graph *graph = effect->graph;
    Cloud *cloud = effect->state;
    VkDeviceSize bytes = agents->count * sizeof(vec4s);
    cloud->positions = graph_buffer(graph, "positions", LIFETIME_FRAME, bytes);
    cloud->velocities = graph_buffer(graph, "velocities", LIFETIME_FRAME, bytes);

    PointsPlace place = {to_stage(p, agents, flow->stage), agents->fills_cube ? 0 : p->thickness};
    ComputePass pass = {
        .name = "paint",
        .shader = &points_paint_comp,
        .specialization = {(uint32_t)trail->color_by},
        .bindings = {[OWN_BINDING + 1] = write_only(cloud->velocities)},
        .constants = BYTES(place),
        .invocations = {agents->count},
        .items.unit = "agents",
    };
    trail_bind_view(effect, flow, trail, 1, pass.bindings);
    graph_compute(graph, &pass);

    pass.name = "place";
    pass.shader = &points_place_comp;
    pass.specialization[0] = 0;
    pass.bindings[OWN_BINDING + 1] = read_only(cloud->velocities);
    pass.bindings[OWN_BINDING + 2] = write_only(cloud->positions);
    graph_compute(graph, &pass);
}

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Cloud *cloud = effect->state;
    TrailParams trail = coloring(p, flow->agents);
    gather(effect, flow, &trail);
    cloud->baseline = is_baseline(effect, p->technique);
    cloud->look = (ParticleLook){
        .dark = glms_vec3(trail.start_color),
        .middle = glms_vec3(trail.mid_color),
        .light = glms_vec3(trail.end_color),
        .size = p->size,
        .shadow_intensity = p->shadow_intensity,
        .emission = p->emission,
        .translucency = p->translucency,
        .age_scale = 1,
        .count = flow->agents->count,
        .has_color_cube = trail.color_by != COLOR_BY_SPEED && trail.color_by != COLOR_BY_RANDOM,
    };
    cloud_set_style(cloud, &p->style, GLMS_VEC3_ZERO);
    cloud_add(cloud, effect, flow->stage);
}

const EffectSpec points_effect = {
    .name = "points",
    .help = "Puts the agents on the stage, as a cloud of shadowed discs",
    .role = ROLE_MEMBER,
    .group = &stage_group,
    .takes_in = &agents_group,
    EFFECT_PARAMS(params),
    .code = &(const EffectCode){.state_size = sizeof(Cloud), .record = record},
};
