// Supersamples the few pixels where walls meet, by following four rays to where they leave the box.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "stage/room_light.glsl"
#include "stage/room_layer.glsl"

layout(location = 0) out vec4 color;

vec4 light_through(vec2 pixel) {
    vec2 slope = (pixel * room.pixel - 0.5) * lens.size / lens.focal;
    vec3 ray = cross(lens.up, lens.right) + slope.x * lens.right - slope.y * lens.up;
    vec3 heading = mix(vec3(1), vec3(-1), lessThan(ray, vec3(0)));
    vec3 half_size = room.size * vec3(1, 1, 0.5);
    vec3 to_middle = heading * (vec3(0, 0, -half_size.z) - lens.eye.xyz);
    vec3 entries = (to_middle - half_size) / max(abs(ray), 1e-9);
    vec3 exits = (to_middle + half_size) / max(abs(ray), 1e-9);
    float depth = min(exits.x, min(exits.y, exits.z));
    vec3 axis = depth == exits.z ? vec3(0, 0, 1) : depth == exits.y ? vec3(0, 1, 0) : vec3(1, 0, 0);
    vec3 normal = -heading * axis;
    bool misses = depth < max(max(entries.x, entries.y), max(entries.z, lens.near_plane));
    if (misses || normal.z < 0) {
        return room.background;
    }
    vec3 position = lens.eye.xyz + depth * ray;
    vec3 shown = PICTURE ? textureLod(picture, wall_uv(position), 0).rgb : vec3(0);
    return wall_light(position, normal, depth, shown);
}

void main() {
    Objects objects = objects_here();
    color = objects.color;
    for (int i = 0; i < 4; i++) {
        vec2 offset = vec2(i & 1, i >> 1) / 2 - 0.25;
        color += objects.gap / 4 * light_through(gl_FragCoord.xy + offset);
    }
}
