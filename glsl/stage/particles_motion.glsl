// How a particle is born and what carries it. In the buffers, position.w is the life left and
// velocity.w the life at birth, both in ticks.
#include "lib/noise.glsl"
#include "lib/vector.glsl"
#include "stage/particles_motion.h"

layout(constant_id = EMITTER_ID) const int EMITTER = EMITTER_SHELL;

layout(push_constant) uniform Constants { ParticleMotion motion; };

// A torus round the extent, whose length is the radius of the tube.
vec3 within_ring(vec3 random) {
    vec3 axis = normalize_or(motion.extent, vec3(0, 1, 0)), side = any_perpendicular(axis);
    vec3 outward = cos(TAU * random.x) * side + sin(TAU * random.x) * cross(axis, side);
    vec3 off_centre = cos(TAU * random.y) * outward + sin(TAU * random.y) * axis;
    return motion.radius * outward + length(motion.extent) * sqrt(random.z) * off_centre;
}

vec3 within_emitter(vec3 random) {
    switch (EMITTER) {
    case EMITTER_SHELL:
        return sphere_direction(random.xy) * motion.radius * mix(0.5, 1, random.z);
    case EMITTER_RING:
        return within_ring(random);
    case EMITTER_BOX:
        return motion.extent * (2 * random - 1);
    case EMITTER_LINE:
        return motion.extent * (2 * random.x - 1);
    default:
        return vec3(0); // until the pass of particles_birth.glsl
    }
}

// A hash gives the home again at every birth, so it needs no buffer.
vec4 newborn(uint index) {
    vec3 home = within_emitter(unit_float(pcg3d(uvec3(index, motion.seed, 0))));
    float life = mix(0.05, 1, unit_float(hash_pair(index, motion.seed + motion.tick)));
    return vec4(motion.emitter + home, life * motion.max_life);
}

// Three octaves. One of twice the frequency has twice the slope for its height.
vec3 wind(vec3 position) {
    const float unit_speed = 2.7; // makes the steady speed about 1 unit a tick
    vec3 p = position * motion.noise_scale;
    float gain = 2 * motion.persistence;
    return unit_speed * motion.speed *
           (curl_noise(ivec3(motion.seed, 0, 0), p + 0.5) +
            curl_noise(ivec3(0, motion.seed, 0), 2 * p + 0.25) * gain +
            curl_noise(ivec3(0, 0, motion.seed), 4 * p + 0.125) * gain * gain);
}
