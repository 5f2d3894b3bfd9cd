// Lights the nearest tube of each pixel.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/streamlines_light.glsl"
#include "stage/streamlines_surface.glsl"

layout(binding = 4) uniform usampler2D surfaces;
layout(binding = 6) uniform sampler2D depths;

layout(location = 0) noperspective in vec3 ray;
layout(location = 0) out vec4 color;

// The four samples of a pixel share out the shadow filter: each takes one of its four taps, or a
// narrower bell. Further apart, they would show the shadow map's texels.
float light_at(vec3 position) {
    if (!SHADOWS || !QUARTERS) {
        return surface_visibility(position, lighting.shadow_texel);
    }
    vec3 place = shadow_place(position, lighting.shadow_texel);
    place.xy += (ROUND_FILTER ? 0.85 : 0.6) * vec2(2 * (ivec2(gl_FragCoord.xy) & 1) - 1);
    return ROUND_FILTER ? round_visibility(place, 2)
                        : TAP(shadow_map, vec3(place.xy / lighting.shadow_size, max(place.z, 0)));
}

void main() {
    uvec2 words = texelFetch(surfaces, ivec2(gl_FragCoord.xy), 0).xy;
    if (words.x == 0) {
        discard;
    }
    Surface surface = unpack_surface(words);
    float depth = lens.near_plane / texelFetch(depths, ivec2(gl_FragCoord.xy), 0).r;
    vec3 view = -normalize(ray);
    vec3 position = lens.eye.xyz + depth * ray + surface.lift * strands.radius * view;
    float lit = light_at(off_surface(position, surface.normal));
    color = lit_tube(position, surface.normal, view, surface.paint, lit, depth);
}
