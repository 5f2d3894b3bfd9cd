// One invocation draws one small disc, with one shadow lookup. Large discs go on a list.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/atomic.glsl"
#include "lib/dispatch.glsl"
#include "lib/tally.glsl"
#include "stage/bounds.glsl"
#include "stage/splat.glsl"

layout(binding = 5) restrict buffer Splats { SplatHeader header; uint large[]; };
layout(binding = 6, r32ui) restrict uniform uimage2D keys;

void main() {
    uint index = min(invocation_index(), look.count - 1);
    Disc disc = solid_disc(index);
    Footprint footprint = footprint_of(disc);
    uint key = footprint.depth_key;
    if (!FOR_LIGHT) {
        key |= shading_key(disc.tint, disc_visibility(disc.centre, disc.radius));
    }
    if (any(greaterThan(footprint.first, footprint.last)) || index != invocation_index()) {
        return;
    }
    WIDEN_BOUNDS(header.bounds, footprint.first, footprint.last);

    if (is_large(footprint)) {
        ADD_FILL(header.fill, fill_of(footprint));
        uint slot = atomicAdd(header.large_count, 1);
        large[slot] = index;
        RAISE(header.groups_x, min(slot + 1, 65535));
        RAISE(header.groups_y, slot / 65535 + 1);
        RAISE(header.groups_z, 1);
        return;
    }

    // One loop, tested at its end: a subgroup then turns only as often as its largest disc needs.
    ivec2 pixel = footprint.first;
    do {
        if (covers(footprint, pixel) && PEEK_TEXEL(keys, own_texel(pixel)) < key) {
            imageAtomicMax(keys, own_texel(pixel), key);
        }
        pixel = pixel.x < footprint.last.x ? pixel + ivec2(1, 0)
                                           : ivec2(footprint.first.x, pixel.y + 1);
    } while (pixel.y <= footprint.last.y);
}
