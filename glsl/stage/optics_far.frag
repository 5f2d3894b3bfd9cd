// What lies beyond the focus, and a guess at what a near blur hides. Alpha is a weight that keeps
// sharp texels out of the filtering that follows.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/optics_disc.glsl"

layout(location = 0) out vec4 layer;

float own_radius;
bool is_hidden;    // this texel is of the near layer, so its neighbours stand for what is behind
bool wants_behind; // which of the two gathers is running

float weigh(vec4 texel, float away) {
    float behind = clamp(texel.a - own_radius - 0.5, 0, 1);
    float radius = is_hidden && texel.a >= 0 ? max(texel.a, own_radius) : abs(texel.a);
    return (1.001 - nearness(texel)) * (wants_behind ? behind : 1 - behind) * spread(radius, away);
}

// What is farther than this texel shows only through the gaps that the rest leaves, so it never
// spreads over a sharper thing in front.
void main() {
    float radius = source_texel(ivec2(gl_FragCoord.xy)).a;
    own_radius = abs(radius);
    is_hidden = radius < 0;
    float share = blurred_share(own_radius * blur.shrink);

    wants_behind = false;
    vec4 sum = gather(own_radius + 0.5);
    float gap = max(1 - sum.a, 0) * share;

    float widest = radius_at(depth_range_at(gl_FragCoord.xy * blur.shrink).y) / blur.shrink;
    wants_behind = true;
    vec4 behind = gather(gap > 0 && widest > own_radius + 0.5 ? widest : 0);
    sum += behind * gap / max(behind.a, 0.1);
    layer = sum / sum.a * max(share, 0.002);
}
