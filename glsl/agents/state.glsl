// The population's state, at bindings 0 to 4 of every shader that touches agents.
#ifndef AGENTS_STATE
#define AGENTS_STATE

#include "agents/agents.h"
#include "lib/color.glsl"
#include "lib/hash.glsl"

#ifndef STATE_ACCESS
#define STATE_ACCESS
#endif

layout(binding = 0) uniform WorldBlock { AgentWorld world; };
layout(binding = 1) restrict STATE_ACCESS buffer Positions { vec4 positions[]; };   // w: life flag
layout(binding = 2) restrict STATE_ACCESS buffer Velocities { vec4 velocities[]; }; // w: random
layout(binding = 3) restrict STATE_ACCESS buffer Colors { uint colors[]; };         // 8-bit sRGB
layout(binding = 4) uniform sampler2D input_picture;

// The life flag. An agent that is not alive is skipped by all, and born again on the next tick.
const float ALIVE = 1, RESPAWN = 0, RESPAWN_HERE = -1;

// Positions run 0..1 on both axes of a picture of any shape. Lengths in units are the same in
// every direction.
vec2 to_units(vec2 vector) {
    return vector * world.extent;
}

vec2 from_units(vec2 vector) {
    return vector / world.extent;
}

// fract() alone can round up to 1.
vec2 wrapped(vec2 position) {
    return min(fract(position), 0.99999994);
}

// Three numbers in [0, 1), new for every agent, tick, effect and `salt`.
vec3 random_now(uint index, uint salt) {
    return unit_float(pcg3d(uvec3(index, world.tick, world.seed + salt)));
}

// Whether the `pointsEmit` with this seed takes the agent on this tick, to be born again.
bool is_lost_to_attrition(uint index, uint emitter_seed, float attrition) {
    return unit_float(pcg3d(uvec3(index, world.tick, emitter_seed))).x < attrition;
}

// Three numbers in [0, 1) that stay with the agent.
vec3 random_trait(uint index) {
    return unit_float(pcg3d(uvec3(world.seed, index, 0x9e3779b9u)));
}

// Linear light, with premultiplied alpha. With no input it is white.
vec4 input_light(vec2 position) {
    return textureLod(input_picture, position, 0);
}

// sRGB, as agents carry it.
vec4 input_color(vec2 position) {
    vec4 light = input_light(position);
    return vec4(srgb_encode(light.rgb / max(light.a, 1e-4)), light.a);
}

// Perceptual lightness, 0..1: the L of Bjoern Ottosson's Oklab.
float input_lightness(vec2 position) {
    const mat3 to_cones = mat3(0.4122215, 0.2119035, 0.0883025, //
                               0.5363325, 0.6806995, 0.2817188, //
                               0.0514460, 0.1073970, 0.6299787);
    vec3 cones = to_cones * clamp(input_light(position).rgb, 1e-12, 1);
    return dot(pow(cones, vec3(1.0 / 3)), vec3(0.2104543, 0.7936178, -0.0040720));
}

#endif
