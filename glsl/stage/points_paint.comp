// The velocities of a cloud of agents. A cloud can take its tint from a particle's age, so here the
// life at birth carries the tint, and points_place.comp leaves half of that life: full size.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/view.glsl"
#include "lib/dispatch.glsl"
#include "stage/points.h"
#include "stage/tint.glsl"

layout(binding = 6) restrict writeonly buffer CloudVelocities { vec4 cloud_velocities[]; };
layout(push_constant) uniform Constants { PointsPlace place; };

float tint_of(uint index) {
    vec4 velocity = velocities[index];
    switch (COLOR_BY) {
    case COLOR_BY_SPEED:
        return min(length(velocity.xyz * view.velocity_to_units) / view.top_speed, 1);
    case COLOR_BY_RANDOM:
        return velocity.w;
    default:
        return cube_tint(display_color(index, positions[index].xyz), random_trait(index).x);
    }
}

void main() {
    uint index = invocation_index();
    if (index < world.count) {
        // A user's rule may leave any finite velocity.
        vec3 velocity = mat3(place.to_stage) * clamp(velocities[index].xyz, -1, 1);
        cloud_velocities[index] = vec4(velocity, 2 * max(1 - tint_of(index), 1e-4));
    }
}
