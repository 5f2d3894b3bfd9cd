// Cuts a stroke with round ends out of its quad.
#version 460

layout(location = 0) in vec2 place;
layout(location = 1) flat in vec2 shape;
layout(location = 2) flat in vec3 ink;
layout(location = 0) out vec4 color;

void main() {
    float from_axis = length(place - vec2(clamp(place.x, 0, shape.x), 0)), radius = shape.y;
    // The share of the pixel's width between the two edges, so a stroke thinner than it is fainter.
    float cover = max(min(from_axis + 0.5, radius) - max(from_axis - 0.5, -radius), 0);
    color = vec4(ink * cover, 0);
}
