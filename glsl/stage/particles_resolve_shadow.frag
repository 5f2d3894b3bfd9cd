// Moves the light's keys into the shadow map. An empty key is the far plane, and fails the test.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/tally.glsl"

layout(binding = 6, r32ui) restrict readonly uniform uimage2D keys;

void main() {
    gl_FragDepth = uintBitsToFloat(TALLY_MAX(keys, ivec2(gl_FragCoord.xy)));
}
