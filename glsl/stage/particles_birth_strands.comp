// Births anywhere along the strands, as they were traced on this tick.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/particles_birth.glsl"
#include "stage/streamlines.h"

layout(binding = 2) uniform StrandsBlock { Strands strands; };
layout(binding = 3) restrict readonly buffer Points { uvec4 points[]; };

void main() {
    uint index = invocation_index();
    if (!is_newborn(index)) {
        return;
    }
    uvec3 random = pcg3d(uvec3(index, births.seed, 1));
    uint first = random.x % strands.count * (strands.segments + 1) + random.y % strands.segments;
    vec3 p = mix(uintBitsToFloat(points[first].xyz), uintBitsToFloat(points[first + 1].xyz),
                 unit_float(random.z));
    be_born_near(index, (strands.to_world * vec4(p, 1)).xyz);
}
