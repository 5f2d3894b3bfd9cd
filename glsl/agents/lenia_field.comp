// Particle Lenia (Mordvintsev, Niklasson and Randazzo, 2022), on a grid: a ring kernel sums the
// mass to a field U, and a place is good where U is near mu and the crowd is thin.
//
// An invocation sums a run of cells, which share their loads: 77 a cell, where the disc has 349.
#version 460
#extension GL_GOOGLE_include_directive : require
#extension GL_EXT_control_flow_attributes : require

#include "agents/rules.h"
#include "lib/dispatch.glsl"

// Left for the driver to unroll. SwiftShader takes seconds to compile all the loads spelled out.
layout(constant_id = 0) const int RUN = LENIA_RUN;

layout(binding = 0, r32ui) restrict readonly uniform uimage2D mass;
layout(binding = 1) uniform KernelBlock { LeniaKernel kernel; };
layout(binding = 2, r32f) restrict writeonly uniform image2D fitness;
layout(push_constant) uniform Constants { Lenia rule; };

float mass_at(int x, int y) {
    return float(int(imageLoad(mass, ivec2(x, y)).x));
}

float fitness_of(vec2 sum) {
    float off_peak = (sum.x - rule.mu) / rule.sigma;
    return exp(-off_peak * off_peak) - min(rule.pressure * sum.y * sum.y, 60000);
}

void main() {
    ivec2 size = imageSize(mass);
    uint runs = (size.x + RUN - 1) / RUN;
    ivec2 first = ivec2(invocation_index() % runs * RUN, invocation_index() / runs);
    if (first.y >= size.y) {
        return;
    }
    vec2 sums[RUN];
    [[unroll]] for (int i = 0; i < RUN; i++) {
        sums[i] = vec2(0);
    }
    // The grid may be smaller than the kernel, so it is walked a step at a time.
    int leftmost = (first.x + LENIA_REACH * (size.x - 1)) % size.x;
    int above = first.y, below = first.y;
    [[dont_unroll]] for (int y = 0; y <= LENIA_REACH; y++) {
        vec2 weights[LENIA_REACH + 1];
        [[unroll]] for (int x = 0; x <= LENIA_REACH; x++) {
            weights[x] = kernel.weights[y * (LENIA_REACH + 1) + x].xy;
        }
        int column = leftmost;
        [[unroll]] for (int x = -LENIA_REACH; x < RUN + LENIA_REACH; x++) {
            float pair = mass_at(column, above) + mass_at(column, below);
            [[unroll]] for (int i = 0; i < RUN; i++) {
                int apart = abs(x - i);
                vec2 weight = weights[min(apart, LENIA_REACH)];
                sums[i].x += apart <= LENIA_REACH ? weight.x * pair : 0;
                sums[i].y += apart <= LENIA_PUSH_REACH ? weight.y * pair : 0;
            }
            column = column == size.x - 1 ? 0 : column + 1;
        }
        above = (above == 0 ? size.y : above) - 1;
        below = below == size.y - 1 ? 0 : below + 1;
    }
    [[unroll]] for (int i = 0; i < RUN; i++) {
        if (first.x + i < size.x) {
            imageStore(fitness, first + ivec2(i, 0), vec4(fitness_of(sums[i])));
        }
    }
}
