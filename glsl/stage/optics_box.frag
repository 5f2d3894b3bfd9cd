// Depth of field, 3 of 4: a 2 x 2 box fills in the texels that a wide gather steps over. It moves
// the layer by half a texel, which the next pass takes back.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/color.glsl"
#include "lib/tap.glsl"

layout(binding = 0) uniform sampler2D source;

layout(location = 0) out vec4 layer;

void main() {
    layer = min(TAP(source, (gl_FragCoord.xy - 0.5) / textureSize(source, 0)), HALF_MAX);
}
