// Follows a strange attractor, by fourth-order Runge-Kutta steps.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "agents/behavior.glsl"
#include "agents/rules.h"

layout(constant_id = 0) const int SYSTEM = ATTRACTOR_LORENZ;

layout(push_constant) uniform Constants { Attractor rule; };

vec3 rate(vec3 p) {
    float x = p.x, y = p.y, z = p.z;
    switch (SYSTEM) {
    case ATTRACTOR_ROSSLER:
        return vec3(-y - z, x + 0.2 * y, 0.2 + z * (x - 5.7));
    case ATTRACTOR_AIZAWA:
        return vec3((z - 0.7) * x - 3.5 * y, 3.5 * x + (z - 0.7) * y,
                    0.6 + 0.95 * z - z * z * z / 3 - (x * x + y * y) * (1 + 0.25 * z) +
                        0.1 * z * x * x * x);
    case ATTRACTOR_THOMAS:
        return sin(p.yzx) - 0.208186 * p;
    case ATTRACTOR_HALVORSEN:
        return -1.4 * p - 4 * p.yzx - 4 * p.zxy - p.yzx * p.yzx;
    case ATTRACTOR_CHEN:
        return vec3(35 * (y - x), -7 * x - x * z + 28 * y, x * y - 3 * z);
    case ATTRACTOR_DADRAS:
        return vec3(y - 3 * x + 2.7 * y * z, 1.7 * y - x * z + z, 2 * x * y - 9 * z);
    default:
        return vec3(10 * (y - x), x * (28 - z) - y, x * y - 8.0 / 3 * z);
    }
}

vec3 follow(vec3 p, float step, uint step_count) {
    for (uint i = 0; i < step_count; i++) {
        vec3 k1 = rate(p);
        vec3 k2 = rate(p + 0.5 * step * k1);
        vec3 k3 = rate(p + 0.5 * step * k2);
        vec3 k4 = rate(p + step * k3);
        p += step / 6 * (k1 + 2 * (k2 + k3) + k4);
    }
    return p;
}

void behave(inout Agent agent) {
    vec3 start = rule.centre + (agent.position - 0.5) * rule.extent;
    bool is_newborn = agent.velocity == vec3(0);
    start = follow(start, 0.01, is_newborn ? rule.settle_count : 0);
    vec3 p = follow(start, rule.step, rule.step_count);

    vec3 position = 0.5 + (p - rule.centre) / rule.extent;
    if (all(is_within(position - 0.5, 0.5))) {
        // One that stands still must not pass for a newborn.
        agent.velocity = p == start ? vec3(1e-30) : (p - start) / rule.extent;
        agent.position = position;
    } else {
        agent.life = RESPAWN;
    }
}
