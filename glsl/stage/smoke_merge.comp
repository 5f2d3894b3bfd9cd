// Adds the coarser levels into this one. The chain of bilinear steps rounds off their texels.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/dispatch.glsl"
#include "stage/smoke_level.glsl"

layout(binding = 2, rgba16f) restrict writeonly uniform image2D merged;

void main() {
    ivec2 texel = ivec2(gl_GlobalInvocationID.xy);
    if (all(lessThan(texel, level.size))) {
        imageStore(merged, texel, level_sums(texel));
    }
}
