// One tick of the pheromone: spread it, let it decay, and add the agents' deposits and the food.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/rules.h"
#include "lib/color.glsl"
#include "lib/tally.glsl"

layout(constant_id = 0) const bool FOOD = false;

layout(binding = 0, r32f) restrict readonly uniform image2D pheromone;
layout(binding = 1, r32ui) restrict readonly uniform uimage2D visits;
layout(binding = 2) uniform sampler2D input_picture;
layout(push_constant) uniform Constants { Pheromone rule; };

layout(location = 0) in vec2 uv;
layout(location = 0) out float level;

float level_at(int x, int y) {
    return imageLoad(pheromone, ivec2(x, y)).r;
}

void main() {
    ivec2 size = imageSize(pheromone), cell = ivec2(gl_FragCoord.xy);
    ivec2 before = mix(cell - 1, size - 1, equal(cell, ivec2(0)));
    ivec2 after = mix(cell + 1, ivec2(0), equal(cell, size - 1));
    float here = level_at(cell.x, cell.y);
    float mean = (here + level_at(before.x, cell.y) + level_at(after.x, cell.y) +
                  level_at(cell.x, before.y) + level_at(cell.x, after.y)) / 5;

    level = rule.keep * mix(here, mean, rule.diffusion) +
            rule.deposit * float(TALLY_SUM(visits, cell));
    if (FOOD) {
        level += rule.food * sqrt(clamp(luminance(textureLod(input_picture, uv, 0).rgb), 0, 1));
    }
}
