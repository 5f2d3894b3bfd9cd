// One workgroup adds one cell to the crystal, and tells its surroundings how close it now is.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/dla.glsl"
#include "agents/state.glsl"
#include "lib/dispatch.glsl"

layout(binding = 6, r32ui) restrict uniform uimage2D near_cells;
layout(binding = 7, r32ui) restrict uniform uimage2D far_blocks;
layout(binding = 8, r32ui) restrict uniform uimage2D lattice; // birth tick << 16 | colour in 5:6:5

int length_square(ivec2 vector) {
    return vector.x * vector.x + vector.y * vector.y;
}

// The walkers wrap round the edges, so closeness must.
ivec2 wrapped_texel(ivec2 texel, ivec2 size) {
    return texel - size * ivec2(floor((texel + 0.5) / size));
}

// Returns how many blocks were out of reach until now.
uint mark_far_blocks(ivec2 cell) {
    int reach = int(rule.reach), span = reach / DLA_BLOCK + 1;
    ivec2 first = ivec2(gl_LocalInvocationID.xy) - span;
    uint newly_covered = 0;
    for (int y = first.y; y <= span; y += int(gl_WorkGroupSize.y)) {
        for (int x = first.x; x <= span; x += int(gl_WorkGroupSize.x)) {
            ivec2 block = cell / DLA_BLOCK + ivec2(x, y);
            ivec2 gap = clamp(cell, block * DLA_BLOCK, (block + 1) * DLA_BLOCK - 1) - cell;
            int square = length_square(gap);
            if (square < reach * reach) {
                block = wrapped_texel(block, imageSize(far_blocks));
                uint before = imageAtomicMax(far_blocks, block, DLA_TOUCHING - square);
                newly_covered += before == 0 ? 1 : 0;
            }
        }
    }
    return newly_covered;
}

void main() {
    if (group_index() >= crystal.rounds[rule.round_index].new_count) {
        return;
    }
    ivec2 cell = ivec2(new_cells[group_index()] & 0xffff, new_cells[group_index()] >> 16);
    if (gl_LocalInvocationIndex == 0) {
        atomicMax(crystal.radius_square, length_square(cell - rule.size / 2));
        vec3 color = srgb_encode_clamped(input_light((cell + 0.5) / rule.size).rgb);
        uvec3 bits = uvec3(color * vec3(31, 63, 31) + 0.5);
        imageAtomicMax(lattice, cell, crystal.age << 16 | bits.r | bits.g << 5 | bits.b << 11);
    }

    // The workgroup is 2 * DLA_BLOCK a side.
    ivec2 gap = ivec2(gl_LocalInvocationID.xy) - DLA_BLOCK;
    int square = length_square(gap);
    if (square < DLA_BLOCK * DLA_BLOCK) {
        imageAtomicMax(near_cells, wrapped_texel(cell + gap, rule.size), DLA_TOUCHING - square);
    }
    uint newly_covered = mark_far_blocks(cell);
    if (newly_covered > 0) {
        atomicAdd(crystal.covered, newly_covered * DLA_BLOCK * DLA_BLOCK);
    }
}
