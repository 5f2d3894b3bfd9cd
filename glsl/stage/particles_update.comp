// One tick of every particle, in place.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/dispatch.glsl"
#include "stage/particles_motion.glsl"
#include "stage/particles_ride.glsl"

layout(constant_id = RIDES_ID) const bool RIDES = false;
layout(constant_id = ONLY_RIDES_ID) const bool ONLY_RIDES = false;

layout(binding = 0) restrict buffer Positions { vec4 positions[]; };
layout(binding = 1) restrict buffer Velocities { vec4 velocities[]; };

void main() {
    uint index = invocation_index();
    if (index >= motion.count) {
        return;
    }
    vec4 position = positions[index];
    vec4 velocity = velocities[index];

    // The air drags on all of the velocity but the part that acceleration has built up.
    float age = velocity.w - position.w;
    velocity.xyz -= motion.acceleration * age;
    velocity.xyz = ONLY_RIDES ? vec3(0) : 0.4 * (velocity.xyz + wind(position.xyz));
    vec3 pull = EMITTER == EMITTER_SHELL ? (motion.emitter - position.xyz) / 1000 : vec3(0);
    if (RIDES) {
        velocity.xyz = mix(velocity.xyz, carried(position.xyz), motion.ride);
        pull *= 1 - motion.ride;
    }
    position.w -= 1;
    if (position.w <= 0) {
        position = newborn(index);
        velocity.w = position.w;
    } else {
        velocity.xyz += motion.acceleration * (age + 1);
        position.xyz += velocity.xyz + motion.drift + pull;
    }
    positions[index] = position;
    velocities[index] = velocity;
}
