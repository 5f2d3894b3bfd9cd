// Everything that a picture still owes, in one pass: layers, glow, tone map, CRT, then
// encoding. Specialisation removes the steps that a scene does not use.

#include "lib/color.glsl"
#include "lib/texels.glsl"
#include "filters/finish.h"
#include "filters/tonemap.glsl"

layout(constant_id = FINISH_FETCH) const bool FETCH = false; // samples lie on texels' centres
layout(constant_id = FINISH_GLOW) const bool GLOW = false;
layout(constant_id = FINISH_TONEMAP) const int TONEMAP = TONEMAP_NONE;
layout(constant_id = FINISH_CRT) const bool CRT = false;
layout(constant_id = FINISH_ENCODING) const int ENCODING = ENCODE_NONE;
layout(constant_id = FINISH_DISPLAY) const bool IS_DISPLAY = false; // the source is not linear
layout(constant_id = FINISH_LAYERS) const int LAYERS = 0;

layout(binding = 1) uniform sampler2D glow_image;
layout(binding = 2) uniform sampler2D first_layer;
layout(binding = 3) uniform sampler2D second_layer;
layout(push_constant) uniform Constants { Finish finish; };

layout(location = 0) in vec2 uv;

// The source, `side` times the aberration to the right.
vec4 source_at(int side) {
    if (!FETCH) {
        return texture(source, uv + vec2(side * finish.aberration.y, 0));
    }
    ivec2 pixel = ivec2(gl_FragCoord.xy);
    if (side != 0) {
        pixel.x = clamp(pixel.x + side * int(finish.aberration.x), 0, source_size().x - 1);
    }
    return source_texel(pixel);
}

vec3 developed(vec3 light, vec3 glow) {
    // The bits of NaN and of negative light are above infinity's. Both become black.
    bvec3 is_light = lessThanEqual(floatBitsToUint(light + glow), uvec3(0x7f800000));
    light = mix(vec3(0), min(light + glow, HALF_MAX), is_light);
    return TONEMAP == TONEMAP_NONE ? light : tonemap(TONEMAP, light * finish.gain);
}

// Light on a clear background, such as a glow, needs alpha to be seen at all.
float covering(vec3 light, float alpha) {
    return min(max(max(alpha, light.r), max(light.g, light.b)), 1);
}

vec4 layered_display() {
    vec3 display = source_at(0).rgb;
    vec4 first = LAYERS > 0 ? texture(first_layer, uv) : vec4(0);
    vec4 second = LAYERS > 1 ? texture(second_layer, uv) : vec4(0);
    return vec4(display + first.rgb + second.rgb, covering(display, finish.matte));
}

vec4 finished_light() {
    // The glow is too smooth for a small aberration to show in it, so it is sampled once.
    vec3 glow = GLOW ? finish.glow_intensity * texture(glow_image, uv).rgb : vec3(0);
    vec4 light = IS_DISPLAY ? layered_display() : source_at(0);
    light.rgb = developed(IS_DISPLAY ? srgb_decode(light.rgb) : light.rgb, glow);
    if (CRT) {
        light.r = developed(source_at(1).rgb, glow).r;
        light.b = developed(source_at(-1).rgb, glow).b;
    }
    return light;
}

// The picture over black, in sRGB, with the alpha that the scene gave it.
vec4 finished_display(bool is_exact) {
    vec4 display;
    if (IS_DISPLAY && TONEMAP == TONEMAP_NONE && ENCODING != ENCODE_NONE &&
        ENCODING != ENCODE_FOR_SRGB) {
        display = min(layered_display(), 1); // decoding and encoding would cancel out
    } else {
        display = finished_light();
        display.rgb = is_exact ? srgb_encode(clamp(display.rgb, 0, 1))
                               : srgb_encode_clamped(display.rgb);
    }
    if (CRT) {
        int row = int(gl_FragCoord.y) & 3;
        display.rgb *= dot(finish.scanline_gains, vec4(equal(ivec4(row), ivec4(0, 1, 2, 3))));
    }
    return display;
}

// Viewers lay a picture over its background in sRGB values, and not in linear light. So it is the
// encoded colour that alpha must cover and divide.
vec4 straight(vec4 display) {
    return vec4(display.rgb / max(display.a, 1e-6), display.a);
}
