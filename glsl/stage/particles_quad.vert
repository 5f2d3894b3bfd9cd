// The textbook technique: two triangles for each particle, facing the lens.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/quad.glsl"
#include "stage/splat.glsl"

layout(binding = 5) restrict readonly buffer Splats { SplatHeader header; };

layout(location = 0) out vec2 corner;
layout(location = 1) out vec3 point;
layout(location = 2) flat out vec2 radius_and_tint;
layout(location = 3) flat out vec2 reach; // in radii, as the corner is

void main() {
    uint particle = gl_VertexIndex / 6;
    Disc disc = solid_disc(particle);
    if (!is_within_share(particle, header.fill) && is_large(footprint_of(disc))) {
        disc.radius = 0;
    }
    corner = quad_corner(gl_VertexIndex % 6);
    Footprint footprint = footprint_of(disc);
    reach = IS_STYLED ? footprint.reach * vec2(1, -1) / max(footprint.radius, 1e-4) : vec2(0);
    corner *= 1 + abs(reach);
    point = disc.centre + disc.radius * (corner.x * lens.right + corner.y * lens.up);
    radius_and_tint = vec2(disc.radius, disc.tint);
    gl_Position = to_clip(point);
}
