// The positions of a cloud of agents. This is apart from points_paint.comp since a shader can count
// on only four storage buffers.
#version 460
#extension GL_GOOGLE_include_directive : require

#define STATE_ACCESS readonly
#include "agents/state.glsl"
#include "lib/dispatch.glsl"
#include "stage/points.h"

layout(binding = 6) restrict readonly buffer CloudVelocities { vec4 cloud_velocities[]; };
layout(binding = 7) restrict writeonly buffer CloudPositions { vec4 cloud_positions[]; };
layout(push_constant) uniform Constants { PointsPlace place; };

void main() {
    uint index = invocation_index();
    if (index < world.count) {
        vec4 agent = positions[index];
        agent.z += place.thickness * (random_trait(index).y - 0.5);
        vec3 position = (place.to_stage * vec4(clamp(agent.xyz, -1e6, 1e6), 1)).xyz;
        // With all of its life left, a dead agent's disc has no size.
        float life = cloud_velocities[index].w * (agent.w == ALIVE ? 0.5 : 1);
        cloud_positions[index] = vec4(position, life);
    }
}
