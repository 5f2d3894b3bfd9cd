#include "effects/stage/emitter.h"

#include <math.h>

#include "base/hash.h"
#include "eddy_shaders.h"
#include "effects/stage/strand_field.h"

// In the order of EMITTER_ in glsl/stage/particles_motion.h.
const char *const emitter_names[] = {"shell", "ring", "box", "line", "picture", "strands", NULL};

vec3s emitter_extent(int32_t emitter, vec3s given, float radius) {
    static const vec3s in_radii[EMITTER_STRANDS + 1] = {
        [EMITTER_RING] = {{0, 0.05F, 0}},
        [EMITTER_BOX] = {{1, 1, 1}},
        [EMITTER_LINE] = {{1, 0, 0}},
    };
    return isnan(given.x) ? glms_vec3_scale(in_radii[emitter], radius) : given;
}

// A room has the picture on its back wall. Otherwise it fills the view from infinitely far, and
// births are in line with it, as far away as the camera's target.
static void locate_picture(Births *births, const Stage *stage) {
    const Lens *camera = &stage->camera;
    vec3s size = stage->room.size, centre;
    if (stage->has_room) {
        centre = (vec3s){{0, 0, fabsf(births->scatter.z) - size.z}}; // none behind the wall
        births->across = (vec3s){{2 * size.x, 0, 0}};
        births->down = (vec3s){{0, -2 * size.y, 0}};
    } else {
        float reach = stage->lighting.fog_start;
        centre =
            glms_vec3_muladds(glms_cross(camera->up, camera->right), reach, glms_vec3(camera->eye));
        births->across = glms_vec3_scale(camera->right, reach * camera->size.x / camera->focal);
        births->down = glms_vec3_scale(camera->up, -reach * camera->size.y / camera->focal);
    }
    births->corner = glms_vec3_muladds(glms_vec3_add(births->across, births->down), -0.5F, centre);
}

void emitter_place_newborns(Effect *effect, Flow *flow, const char *name, const Cloud *cloud,
                            int32_t emitter, const ParticleMotion *motion) {
    Graph *graph = effect->graph;
    const StrandField *field = flow->stage->strand_field;
    Births births = {
        .scatter = motion->extent,
        .count = motion->count,
        .seed = hash_pair(motion->seed, motion->tick),
    };
    ComputePass pass = {
        .name = name,
        .bindings = {read_write(cloud->positions), read_write(cloud->velocities)},
        .constants = BYTES(births),
        .invocations = {births.count},
        .items.unit = "particles",
    };
    if (emitter == EMITTER_PICTURE) {
        locate_picture(&births, flow->stage);
        pass.shader = &particles_birth_picture_comp;
        pass.bindings[2] = sampled(
            picture_settle(graph, "input", &flow->picture, effect->world->size), SAMPLER_LINEAR);
        graph_compute(graph, &pass);
    } else if (emitter == EMITTER_STRANDS && field) {
        pass.shader = &particles_birth_strands_comp;
        pass.bindings[2] = graph_uniforms(graph, BYTES(*field->strands));
        pass.bindings[3] = read_only(field->points);
        graph_compute(graph, &pass);
    }
}
