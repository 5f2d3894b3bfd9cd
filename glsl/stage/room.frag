// Lights the room, and shows the incoming picture on its back wall.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/room_light.glsl"
#include "stage/room_layer.glsl"

const bool LAYER = (FEATURES & WITH_LAYER) != 0;

layout(location = 0) in vec3 position;
layout(location = 1) flat in vec3 normal;
layout(location = 0) out vec4 color;

// The light is smooth and the picture is not, so only the picture is supersampled.
vec3 shown_around(vec2 uv, vec2 right, vec2 down) {
    if (!LAYER) {
        return TAP(picture, uv).rgb;
    }
    return 0.25 * (TAP(picture, uv - right - down).rgb +
                   TAP(picture, uv + right - down).rgb +
                   TAP(picture, uv - right + down).rgb +
                   TAP(picture, uv + right + down).rgb);
}

void main() {
    vec2 uv = wall_uv(position), right = dFdx(uv) / 4, down = dFdy(uv) / 4;
    Objects objects = LAYER ? objects_here() : Objects(vec4(0), 1);
    color = objects.color;
    if (objects.gap > 0) {
        vec3 shown = PICTURE ? shown_around(uv, right, down) : vec3(0);
        color += objects.gap * wall_light(position, normal, 1 / gl_FragCoord.w, shown);
    }
}
