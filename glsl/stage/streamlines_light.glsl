// Lights one point of a tube. Both techniques use this.
#include "lib/color.glsl"
#include "stage/lens.glsl"
#include "stage/light.glsl"
#include "stage/streamlines.h"
#include "stage/streamlines_occlusion.glsl"

layout(constant_id = 3) const bool GLOSSY = false;
layout(constant_id = 6) const int COLOR_MODE = STRAND_GRAY;

layout(binding = 3) uniform StrandsBlock { Strands strands; };
layout(binding = 8) uniform sampler2D blurred_relief;

// A display colour.
vec3 color_at(float place) {
    vec3 ramp = three_stops(unpackUnorm4x8(strands.start_color).rgb,
                            unpackUnorm4x8(strands.middle_color).rgb,
                            unpackUnorm4x8(strands.end_color).rgb, place);
    return COLOR_MODE == STRAND_GRAY  ? vec3(217.0 / 255)
           : COLOR_MODE == STRAND_HUE ? mix(vec3(1), hue_color(place), 0.75)
                                      : ramp;
}

// Stepping off the surface by the filter's reach keeps a tube out of its own shadow.
vec3 off_surface(vec3 surface, vec3 normal) {
    return surface + (ROUND_FILTER ? 2.25 : 1.5) * lighting.shadow_texel * normal;
}

// The share of the indirect light that reaches this fragment.
float openness(float depth) {
    if ((FEATURES & WITH_OCCLUSION) == 0) {
        return 1;
    }
    vec3 around = TAP(blurred_relief, gl_FragCoord.xy / lens.size).rgb;
    return 1 - strands.occlusion * occlusion_at(depth, around);
}

// `paint` is a place among the colours, and a pulse. `lit` is the share that is not in shadow.
vec4 lit_tube(vec3 surface, vec3 normal, vec3 view, vec2 paint, float lit, float depth) {
    float facing = max(dot(normal, lighting.toward_light), 0);
    // The lamp and what is left in a shadow have no shadows of their own, so they count as ambient.
    float open = openness(depth);
    // Neighbours hide the ambient light from a tube's flanks.
    vec3 light = open * lighting.ambient * (0.4 + 0.6 * max(dot(normal, view), 0)) +
                 lighting.light * facing * mix(open * lighting.shadow_floor, 1, lit) +
                 open * lamp_light(surface, normal);

    vec3 color = color_at(paint.x);
    vec3 albedo = color * color; // close to the sRGB curve, without a power a channel
    light = albedo * light + strands.emission * paint.y * paint.y * (albedo + 0.15);
    if (GLOSSY) {
        float glint = max(dot(normal, normalize_or(view + lighting.toward_light, view)), 0.5);
        light += strands.gloss * lit * pow(glint, 60) * lighting.light;
    }
    return object_color(light, depth);
}
