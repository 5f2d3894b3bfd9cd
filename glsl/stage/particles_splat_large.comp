// One workgroup draws one large disc. A shadow's edge can cross it, so each pixel looks that up.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/atomic.glsl"
#include "lib/dispatch.glsl"
#include "lib/tally.glsl"
#include "stage/splat.glsl"

layout(binding = 5) restrict readonly buffer Splats { SplatHeader header; uint large[]; };
layout(binding = 6, r32ui) restrict uniform uimage2D keys;

void main() {
    if (group_index() >= header.large_count ||
        !is_within_share(large[group_index()], header.fill)) {
        return;
    }
    Disc disc = solid_disc(large[group_index()]);
    Footprint footprint = footprint_of(disc);
    ivec2 first = footprint.first + ivec2(gl_LocalInvocationID.xy);

    for (int y = first.y; y <= footprint.last.y; y += int(gl_WorkGroupSize.y)) {
        for (int x = first.x; x <= footprint.last.x; x += int(gl_WorkGroupSize.x)) {
            uint key = footprint.depth_key;
            if (!covers(footprint, ivec2(x, y)) ||
                PEEK_TEXEL(keys, own_texel(ivec2(x, y))) >> SHADING_BITS > key >> SHADING_BITS) {
                continue;
            }
            if (!FOR_LIGHT) {
                vec2 pixels = vec2(x, y) + 0.5 - footprint.centre;
                vec2 offset = pixels * disc.radius / footprint.radius;
                vec3 point = disc.centre + offset.x * lens.right - offset.y * lens.up;
                key |= shading_key(disc.tint, disc_visibility(point, disc.radius));
            }
            imageAtomicMax(keys, own_texel(ivec2(x, y)), key);
        }
    }
}
