// Each particle adds its optical depth to a cell. A fixed random offset stands in for sharing it
// among eight, and a particle that matters by itself is split into several such samples.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/dispatch.glsl"
#include "lib/tally.glsl"
#include "stage/bounds.glsl"
#include "stage/opacity_map.glsl"

layout(binding = 5) restrict buffer BoundsBlock { Bounds bounds; };
layout(binding = 7, r32ui) restrict uniform uimage2D cells;

void main() {
    uint index = min(invocation_index(), look.count - 1);
    Disc disc = disc_of(index);
    float w = to_clip(disc.centre).w;
    vec2 cell = lens.size / MAP_SIDE;
    // However many share a cell, their sum fits.
    float depth = min(cross_section(disc, w) / (cell.x * cell.y), 65000.0 / look.count);
    if (index != invocation_index() || w <= lens.near_plane || !(depth > 0)) {
        return;
    }
    vec3 place = map_place(disc.centre);
    float spread = min(1 + 2 * disc.radius * lens.focal / w / cell.y, 16);
    vec2 first = max((place.xy - spread / 2 - 1.5) * cell, 0);
    vec2 last = min((place.xy + spread / 2 + 1.5) * cell, lens.size - 1);
    if (FOR_LIGHT && all(lessThanEqual(first, last))) {
        WIDEN_BOUNDS(bounds, first, last);
    }

    uint samples = uint(clamp(ceil(16 * depth), 1, 32)), left = samples;
    do {
        uvec3 bits = pcg3d(uvec3(index, left, 1));
        vec3 at = place + spread * (unit_float(bits) - 0.5);
        if (all(greaterThanEqual(at.xy, vec2(0))) && all(lessThan(at.xy, vec2(MAP_SIDE)))) {
            ivec2 texel = slice_corner(int(clamp(at.z, 0, MAP_SLICES - 1))) + ivec2(at.xy);
            float rounding = float(bits.x & 255u) / 256;
            imageAtomicAdd(cells, own_texel(texel), uint(depth / samples * MAP_UNIT + rounding));
        }
    } while (--left > 0);
}
