// A quad for each drawn agent, with its own size and turn.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/view.glsl"
#include "lib/quad.glsl"

layout(constant_id = 2) const bool POINTS_AHEAD = false;

layout(push_constant) uniform Constants { Sprites sprites; };

layout(location = 0) out vec2 place;          // -1..1 across the shape
layout(location = 1) flat out vec4 ink;       // rgb: steps at full cover; a: radius in pixels

// Turns a sprite's top to where the agent is heading in the picture. One at rest stays upright.
mat2 turn_ahead(uint index) {
    vec2 step = (view.to_pixels * vec4(velocities[index].xyz, 0)).xy;
    float speed = length(step);
    vec2 ahead = speed > 1e-12 && speed < 1e12 ? step / speed : vec2(0, -1);
    return mat2(-ahead.y, ahead.x, -ahead);
}

void main() {
    uint index = drawn_agent(gl_VertexIndex / 6);
    vec4 position = positions[index];
    vec3 random = unit_float(pcg3d(uvec3(index, sprites.seed, 0)));
    // A sprite smaller than a pixel is drawn as large as one, and fainter.
    float wished = 0.5 * sprites.size * (1 - sprites.size_variation * random.x);
    float radius = max(wished, 0.5), faint = wished * wished / (radius * radius);
    float angle = TAU * sprites.turn_variation * (random.y - 0.5);

    // Half a pixel of margin holds the smoothed edge.
    place = quad_corner(gl_VertexIndex % 6) * (1 + 0.5 / radius);
    vec2 offset = mat2(cos(angle), sin(angle), -sin(angle), cos(angle)) *
                  (place * vec2(1, sprites.stretch)) * radius;
    vec2 pixel = pixel_of(position.xyz) + (POINTS_AHEAD ? turn_ahead(index) * offset : offset);
    gl_Position = position.w == ALIVE ? vec4(pixel / view.size * 2 - 1, 0, 1) : vec4(2, 2, 2, 1);
    ink = vec4(display_color(index, position.xyz) * faint * view.deposit * DEPOSIT_STEPS, radius);
}
