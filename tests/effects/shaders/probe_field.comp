// Replaces each point with the flow that a strand follows there.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/dispatch.glsl"
#include "stage/streamlines.h"

layout(binding = 0) buffer Items { vec4 items[]; };
layout(binding = 1) uniform StrandsBlock { Strands strands; };

#include "stage/streamlines_field.glsl"

void main() {
    uint i = invocation_index();
    if (i < items.length()) {
        items[i].xyz = field(items[i].xyz);
    }
}
