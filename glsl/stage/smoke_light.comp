// How much light reaches each particle, past solid objects and through its own cloud.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/dispatch.glsl"
#include "stage/opacity_map.glsl"

layout(constant_id = SMOKE_IS_SHADED) const bool IS_SHADED = false;

layout(binding = 5) restrict writeonly buffer Visibilities { float visibilities[]; };
layout(binding = 7) uniform sampler2D map;

void main() {
    uint index = min(invocation_index(), look.count - 1);
    vec3 position = positions[index].xyz;
    float visibility = disc_visibility(position, 0);
    if (IS_SHADED) {
        // The grid smears the cloud by a cell, which would put its lit face in shade.
        visibility *= light_through(optical_depth(map, map_place(position) - vec3(0, 0, 0.75)));
    }
    if (index == invocation_index()) {
        visibilities[index] = visibility;
    }
}
