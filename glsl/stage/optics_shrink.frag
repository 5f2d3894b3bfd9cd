// Depth of field, 1 of 4: a small copy of the picture, with each texel's radius of blur, in texels.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/color.glsl"
#include "stage/optics_blur.glsl"

layout(location = 0) out vec4 texel;

void main() {
    ivec2 first = ivec2(gl_FragCoord.xy) * blur.shrink;
    ivec2 end = min(first + blur.shrink, ivec2(blur.frame));
    vec4 whole = vec4(0), far = vec4(0); // sums of light, and of its weights
    vec2 far_radius = vec2(0);           // by brightness, so that a spark keeps its own
    float least = 0;
    for (int y = first.y; y < end.y; y++) {
        for (int x = first.x; x < end.x; x++) {
            vec4 light = source_texel(ivec2(x, y));
            light = vec4(ALPHA ? light.aaa : light.rgb, 1);
            float radius = radius_at(depth_at(ivec2(x, y)));
            float weight = blurred_share(radius) + 1e-5;
            whole += light;
            far += weight * light;
            far_radius += weight * (max(luminance(light.rgb), 0) + 1e-3) * vec2(radius, 1);
            least = min(least, radius);
        }
    }
    // What is sharp stays out of the blur behind it, where it would make a halo.
    bool is_near = blurred_share(-least) > 0;
    texel.rgb = is_near ? whole.rgb / whole.a : far.rgb / far.a;
    texel.a = (is_near ? least : far_radius.x / far_radius.y) / blur.shrink;
}
