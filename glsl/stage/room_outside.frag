// The supersampled objects over the background, where the room does not fill the view.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/room_light.glsl"
#include "stage/room_layer.glsl"

layout(location = 0) in vec2 uv;
layout(location = 0) out vec4 color;

void main() {
    Objects objects = objects_here();
    color = objects.color + objects.gap * room.background;
}
