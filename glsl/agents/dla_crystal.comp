// Draws the crystal in display colours: white-hot where it has just grown, and dimmer with age.
// Most of the lattice is empty, so it goes through the list of solid cells.
#version 460
#extension GL_GOOGLE_include_directive : require

#define CRYSTAL_IS_READ_ONLY
#include "agents/dla.glsl"
#include "lib/dispatch.glsl"

layout(constant_id = 1) const bool OVER_ANOTHER = false;

layout(binding = 6) restrict readonly buffer SolidCells { uint solid_cells[]; };
layout(binding = 7, r32ui) restrict readonly uniform uimage2D lattice;
layout(binding = 8, rgba16f) restrict uniform image2D overlay;

void main() {
    if (invocation_index() >= crystal.solid.count) {
        return;
    }
    ivec2 place = unpack_cell(solid_cells[invocation_index()]);
    uint cell = imageLoad(lattice, place).x;
    float leaving = smoothstep(0, 40, float(DLA_REST_TICKS - crystal.ticks_full));
    vec3 glow = glow_of(cell, float(crystal.age - birth_of(cell)));
    vec4 below = OVER_ANOTHER ? imageLoad(overlay, place) : vec4(0);
    imageStore(overlay, place, below + vec4(leaving * glow, 0));
}
