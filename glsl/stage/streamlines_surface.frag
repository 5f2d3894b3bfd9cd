// Thin triangles overlap a lot and fill their quads badly, so their fragments do little: they
// note the surface, and streamlines_shade.frag lights each pixel once.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/streamlines_surface.glsl"

layout(constant_id = 2) const bool RIBBON = false;

layout(location = 1) in vec3 outward;
layout(location = 2) in vec4 bulge;
layout(location = 3) in vec2 paint;
layout(location = 0) out uvec2 surface;

void main() {
    // A ribbon stands for the half cylinder over it.
    float height = RIBBON ? sqrt(max(1 - dot(outward, outward), 0)) : 0;
    surface = pack_surface(Surface(paint, outward + height * bulge.xyz, height * bulge.w));
}
