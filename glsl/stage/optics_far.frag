// What lies beyond the focus, and a guess at what a near blur hides. Alpha is a weight that keeps
// sharp texels out of the filtering that follows.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/optics_disc.glsl"

layout(location = 0) out vec4 layer;

bool is_hidden; // this texel is of the near layer, so any neighbour may stand for what is behind

// Nothing spreads farther than this texel's own radius, and so never over a sharper thing in front.
float weigh(vec4 texel, float away, float radius) {
    return (1.001 - nearness(texel)) * spread(is_hidden ? radius : min(texel.a, radius), away);
}

void main() {
    float radius = source_texel(ivec2(gl_FragCoord.xy)).a;
    is_hidden = radius < 0;
    vec4 sum = gather(abs(radius));
    layer = sum / sum.a * max(blurred_share(abs(radius) * blur.shrink), 0.002);
}
