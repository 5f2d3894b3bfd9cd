// `stage`: places the camera and the light, and describes the room. It records no pass.
#include "effects/stage/stage.h"

#include <math.h>

typedef struct {
    vec4s room_color, background, light_color, ambient_color;
    vec3s light_position, target;
    int32_t camera, shadow_size;
    float distance, fov, ambient, light_intensity, shadow_intensity;
    float shadow_extent, shadow_softness, camera_speed, yaw, pitch, zoom;
    float room_depth, occlusion, spotlight, wall_glow, spill, reflection, fog, supersample;
    float fit;
    bool room, shadows, smooth_shadows;
} Params;

enum {
    CAMERA_FIXED,
    CAMERA_ORBIT,
    CAMERA_LISSAJOUS
};
static const char *const cameras[] = {"fixed", "orbit", "lissajous", NULL};

static const Param params[] = {
    PARAM_CHOICE("camera", camera, "fixed", cameras, "Stand still, circle, or drift in and out"),
    PARAM_FLOAT("distance", distance, "375", 0.1, 10000,
                "From the camera to the centre; it sets the scale of the stage"),
    PARAM_FLOAT("fov", fov, "50", 1, 150, "Vertical field of view, in degrees"),
    PARAM_BOOL("room", room, "true", "Stand in a box whose opening fills the view"),
    PARAM_COLOR("roomColor", room_color, "#4d4d4d", "Colour of the walls"),
    PARAM_RGBA("background", background, "#101014", "Colour behind it all"),
    PARAM_FLOAT("ambient", ambient, "0.35", 0, 4, "Light that reaches everywhere"),
    PARAM_FLOAT("lightIntensity", light_intensity, "1.25", 0, 16, "Light that casts shadows"),
    PARAM_VECTOR("lightPosition", light_position, "[0.5, 0.325, 0.5]", -100000, 100000,
                 "Where the light shines from; only the direction matters"),
    PARAM_BOOL("shadows", shadows, "true", "Cast shadows"),
    PARAM_INT("shadowSize", shadow_size, "1024", 16, 8192, "Texels a side in the shadow map"),
    PARAM_FLOAT("shadowIntensity", shadow_intensity, "0.5", 0, 1, "How dark shadows are"),
    PARAM_FLOAT("shadowExtent", shadow_extent, "1.05", 0.01, 1.05,
                "How far from the centre things cast shadows, in distances; less is sharper"),
    PARAM_FLOAT("shadowSoftness", shadow_softness, "0", 0, 0.25,
                "Blur of the shadows on the room, as a share of the picture's height"),
    PARAM_RGBA("lightColor", light_color, "#fff", "Tint of the light; alpha dims it"),
    PARAM_RGBA("ambientColor", ambient_color, "#fff", "Tint of the ambient light; alpha dims it"),
    PARAM_FLOAT("cameraSpeed", camera_speed, "1", -20, 20, "How fast a moving camera goes"),
    PARAM_FLOAT("yaw", yaw, "0", -180, 180, "Turns the camera round the target, in degrees"),
    PARAM_FLOAT("pitch", pitch, "0", -89, 89, "Raises the camera over the target, in degrees"),
    PARAM_FLOAT("zoom", zoom, "1", 0.1, 20, "Brings the camera this many times closer"),
    PARAM_VECTOR("target", target, "[0, 0, 0]", -10000, 10000, "What the camera looks at"),
    PARAM_FLOAT("roomDepth", room_depth, "150", 0.1, 10000, "From the opening to the back wall"),
    PARAM_FLOAT("occlusion", occlusion, "0", 0, 1, "Darkens the corners of the room"),
    PARAM_FLOAT("spotlight", spotlight, "0", 0, 8, "Narrows the light on the room to a pool"),
    PARAM_FLOAT("wallGlow", wall_glow, "1", 0, 16, "Brightness of the picture on the back wall"),
    PARAM_FLOAT("spill", spill, "0", 0, 100, "How much that picture lights the other walls"),
    PARAM_FLOAT("reflection", reflection, "0", 0, 4, "How much the other walls mirror it"),
    PARAM_FLOAT("fog", fog, "0", 0, 20, "Fades what lies beyond the target into the background"),
    PARAM_FLOAT("supersample", supersample, "1", 1, 2, "Draws this much larger, to smooth edges"),
    PARAM_BOOL("smoothShadows", smooth_shadows, "false",
               "Hide the shadow map's texels on strands and walls with a wider, round filter"),
    PARAM_FLOAT("fit", fit, "0", 0, 4,
                "Width, in heights, that stays in view: a narrower picture sees more above and "
                "below. At 1, fov holds for the shorter side"),
};

const EffectGroup stage_group = {"stage", "stageRender"};

typedef struct {
    Stage stage;
    Phase camera_phase;
} State;

static bool check(const void *values) {
    const Params *p = values;
    return glms_vec3_norm(p->light_position) > 1e-6F ||
           reject("lightPosition needs a direction, so it cannot be [0, 0, 0]");
}

// From the target to the camera, for a distance of 1.
static vec3s camera_path(int32_t camera, double t) {
    switch (camera) {
    case CAMERA_ORBIT:
        return (vec3s){{(float)sin(t), 0, (float)cos(t)}};
    case CAMERA_LISSAJOUS:
        return (vec3s){
            {(float)cos(t), (float)(0.6 * sin(0.3 * t + 1.2)), (float)(0.8 * sin(0.9 * t))}};
    default:
        return GLMS_ZUP;
    }
}

static vec3s camera_position(Effect *effect) {
    const Params *p = effect->params;
    const Pointer *pointer = &effect->world->pointer;
    State *state = effect->state;
    vec3s path = camera_path(
        p->camera, phase_on_clock(&state->camera_phase, effect->world, 0.1 * p->camera_speed));

    float yaw = atan2f(path.x, path.z) + glm_rad(p->yaw) + pointer->yaw;
    float pitch = atan2f(path.y, hypotf(path.x, path.z)) + glm_rad(p->pitch) + pointer->pitch;
    pitch = glm_clamp(pitch, glm_rad(-89), glm_rad(89));
    float reach = glms_vec3_norm(path) * p->distance / p->zoom / exp2f(pointer->zoom);
    vec3s direction = {{sinf(yaw) * cosf(pitch), sinf(pitch), cosf(yaw) * cosf(pitch)}};
    return glms_vec3_muladds(direction, reach, p->target);
}

// In radians. The room's opening follows it, so the walls keep clear of what must fit.
static float vertical_fov(const Params *p, VkExtent2D size) {
    float fov = glm_rad(p->fov);
    float widening = p->fit * (float)size.height / (float)size.width;
    return widening > 1 ? fminf(2 * atanf(widening * tanf(fov / 2)), glm_rad(170)) : fov;
}

static Room describe_room(const Params *p, VkExtent2D size) {
    float half_height = p->distance * tanf(vertical_fov(p, size) / 2);
    // The room is shaded in display values, and the alpha dims light.
    vec4s ambient_tint = glms_vec4_scale(p->ambient_color, powf(p->ambient_color.a, 1 / 2.2F));
    return (Room){
        .size = {{half_height * (float)size.width / (float)size.height, half_height,
                  p->room_depth}},
        .color = glms_vec3(p->room_color),
        .ambient = glms_vec3_scale(glms_vec3(ambient_tint), p->ambient),
        .light = glms_vec3_scale(glms_vec3(premultiplied(p->light_color)), p->light_intensity),
        .shadow_intensity = p->shadow_intensity,
        .occlusion = p->occlusion,
        .spill = p->spill,
        .reflection = p->reflection,
        .wall_glow = p->wall_glow,
        .spot = p->spotlight / p->distance,
    };
}

static Lighting describe_lighting(const Params *p, const Stage *stage, float shadow_depth) {
    return (Lighting){
        .to_shadow = lens_to_pixels(&stage->light),
        .toward_light = glms_vec3(stage->light.eye),
        .light = glms_vec3_scale(glms_vec3(linear_color(p->light_color)), p->light_intensity),
        .ambient =
            glms_vec3_scale(glms_vec3(linear_color(p->ambient_color)), srgb_decode(p->ambient)),
        .shadow_floor = srgb_decode(1 - p->shadow_intensity),
        .shadow_texel = 1 / stage->light.focal,
        .shadow_size = (float)p->shadow_size,
        .depth_per_unit = 0.5F / shadow_depth,
        .lamp_reach = 1,
        .fog_color = glms_vec3(stage->background),
        .fog_density = p->fog / p->distance,
        .fog_start = glms_vec3_distance(glms_vec3(stage->camera.eye), p->target),
    };
}

static void record(Effect *effect, Flow *flow) {
    const Params *p = effect->params;
    Stage *stage = &((State *)effect->state)->stage;
    VkExtent2D frame = effect->world->size;
    VkExtent2D size = {(uint32_t)lroundf((float)frame.width * p->supersample),
                       (uint32_t)lroundf((float)frame.height * p->supersample)};
    float shadow_depth = 4 * p->distance;
    *stage = (Stage){
        .label = effect->label,
        .distance = p->distance,
        .size = size,
        .camera = lens_perspective(camera_position(effect), p->target, vertical_fov(p, frame),
                                   p->distance / 200, size),
        // The light's box never moves with the objects, so shadows do not shimmer.
        .light =
            lens_orthographic(glms_normalize(p->light_position), p->shadow_extent * p->distance,
                              shadow_depth, (uint32_t)p->shadow_size),
        .room = describe_room(p, frame),
        .has_room = p->room,
        .has_shadows = p->shadows,
        .shadow_filter = p->smooth_shadows ? WITH_ROUND_FILTER : 0U,
        .shadow_softness = p->shadow_softness,
        .background = linear_color(p->background),
    };
    stage->lighting = describe_lighting(p, stage, shadow_depth);
    stage->camera_uniforms = graph_uniforms(effect->graph, BYTES(stage->camera));
    stage->light_uniforms = graph_uniforms(effect->graph, BYTES(stage->light));
    flow->stage = stage;
}

void stage_add(Stage *stage, StageObject *object) {
    StageObject **link = &stage->objects;
    while (*link) {
        link = &(*link)->next;
    }
    *link = object;
    object->next = NULL;
}

const EffectSpec stage_effect = {
    .name = "stage",
    .help = "Opens a 3D scene: a camera, a light and a room",
    .role = ROLE_OPENER,
    .group = &stage_group,
    EFFECT_PARAMS(params),
    .check = check,
    .code = &(const EffectCode){.state_size = sizeof(State), .record = record},
};
