// Depth of field, 4 of 4: each pixel chooses between itself and the far layer by its own depth,
// which keeps sharp edges exact, and the near layer goes over both.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/tap.glsl"
#include "stage/optics_blur.glsl"

layout(binding = 3) uniform sampler2D near_light;
layout(binding = 4) uniform sampler2D far_light;
layout(binding = 5) uniform sampler2D near_alpha;
layout(binding = 6) uniform sampler2D far_alpha;

layout(location = 0) out vec4 color;

vec3 compose(vec3 sharp, float share, vec4 near, vec4 far) {
    near /= max(near.a, 1);
    return near.rgb + (1 - near.a) * mix(sharp, far.rgb / far.a, share);
}

void main() {
    ivec2 here = ivec2(gl_FragCoord.xy);
    vec2 uv = (gl_FragCoord.xy / blur.shrink + 0.5) / textureSize(near_light, 0);
    float share = blurred_share(abs(radius_at(depth_at(here))));
    color = source_texel(here);
    color.rgb = compose(color.rgb, share, TAP(near_light, uv), TAP(far_light, uv));
    if (ALPHA) {
        color.a = compose(color.aaa, share, TAP(near_alpha, uv), TAP(far_alpha, uv)).r;
    }
}
