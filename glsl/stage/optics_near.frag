// What lies before the focus spreads over everything. Alpha is how much it covers, and may pass 1.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/optics_disc.glsl"

layout(location = 0) out vec4 layer;

float weigh(vec4 texel, float away) {
    return nearness(texel) * spread(-texel.a, away);
}

void main() {
    float nearest = depth_range_at(gl_FragCoord.xy * blur.shrink).x;
    layer = gather(max(-radius_at(nearest), 0) / blur.shrink);
}
