// A pass that moves the particles which were born on this tick to their place of birth.
#include "lib/dispatch.glsl"
#include "lib/hash.glsl"
#include "stage/particles_motion.h"

layout(binding = 0) restrict buffer Positions { vec4 positions[]; };
layout(binding = 1) restrict buffer Velocities { vec4 velocities[]; };
layout(push_constant) uniform Constants { Births births; };

bool is_newborn(uint index) {
    return index < births.count && positions[index].w == velocities[index].w;
}

vec3 birth_random(uint index, uint salt) {
    return unit_float(pcg3d(uvec3(index, births.seed, salt)));
}

void be_born_near(uint index, vec3 place) {
    positions[index].xyz = place + births.scatter * (2 * birth_random(index, 0) - 1);
}
