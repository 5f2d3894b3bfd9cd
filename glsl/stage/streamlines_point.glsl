// Reads what streamlines_trace.comp stored.
#include "stage/lens.glsl"
#include "stage/streamlines.h"

layout(binding = 3) uniform StrandsBlock { Strands strands; };
layout(binding = 4) restrict readonly buffer Points { uvec4 points[]; };
layout(binding = 5) restrict readonly buffer Frames { uint frames[]; };

// In world space.
struct Point {
    vec3 centre, tangent, normal;
    float radius;
    vec2 paint;
};

Point point_of(uint strand, uint along) {
    uint point = strand * (strands.segments + 1) + along;
    uvec4 stored = points[point];
    vec2 shared_word = unpackSnorm2x16(frames[3 * point + 1]);
    mat3 turn = mat3(strands.to_world) / strands.scale;
    float off_middle = 2 * float(along) / strands.segments - 1;
    return Point((strands.to_world * vec4(uintBitsToFloat(stored.xyz), 1)).xyz,
                 turn * vec3(unpackSnorm2x16(frames[3 * point]), shared_word.x),
                 turn * vec3(shared_word.y, unpackSnorm2x16(frames[3 * point + 2])),
                 strands.radius * (1 - strands.taper * off_middle * off_middle),
                 unpackUnorm2x16(stored.w));
}

// The direction in which a tube looks widest.
vec3 across_view(vec3 centre, vec3 tangent) {
    return normalize_or(cross(tangent, toward_eye(centre)), lens.right);
}
