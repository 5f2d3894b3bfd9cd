// Makes this tick's cells solid, and tells their surroundings how close the crystal now is.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/dla_closeness.glsl"
#include "agents/state.glsl"
#include "lib/dispatch.glsl"

layout(binding = 9, r32ui) restrict uniform uimage2D lattice;

void main() {
    uint slot = invocation_index() / DLA_TEAM, member = invocation_index() % DLA_TEAM;
    if (slot >= crystal.added.count) {
        return;
    }
    ivec2 cell = unpack_cell(added_cells[slot]);
    if (member == 0) {
        vec3 color = srgb_encode_clamped(input_light((cell + 0.5) / rule.size).rgb);
        if (imageAtomicMax(lattice, cell, solid_cell(crystal.age, color)) == 0) {
            list_as_solid(cell);
        }
    }
    mark_surroundings(cell, int(member), DLA_TEAM);
}
