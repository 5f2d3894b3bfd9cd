// Lays the cloud over the picture. Smoke has the weighted mean of its particles' colours, and hides
// what is behind it by Beer's law (after McGuire and Bavoil, "Weighted Blended Order-Independent
// Transparency", 2013). Added light hides nothing.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/smoke_level.glsl"

layout(constant_id = SMOKE_IS_OPAQUE) const bool IS_OPAQUE = true;

layout(location = 0) out vec4 color;

void main() {
    vec4 sums = level_sums(ivec2(gl_FragCoord.xy));
    float depth = sums.a;
    float cover_per_depth = depth < 0.01 ? 1 - depth / 2 : (1 - exp(-depth)) / max(depth, 0.01);
    color = IS_OPAQUE ? sums * cover_per_depth : sums;
}
