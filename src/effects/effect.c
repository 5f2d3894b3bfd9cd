#include "effects/effect.h"

#include <math.h>

const char *const technique_names[] = {"tuned", "baseline", NULL};

double phase_since_start(Phase *phase, const World *world, double rate) {
    if (!phase->started) {
        // The first tick sets the rate for good; a frame before it only borrows one.
        *phase = (Phase){world->ticking, rate, 0, phase->origin_value};
    }
    double value =
        phase->origin_value + phase->rate * (world->age - phase->origin_age) / TICKS_PER_SECOND;
    // Only ticks change the rate, so the result does not depend on the frame rate.
    if (world->ticking && rate != phase->rate) {
        *phase = (Phase){true, rate, world->age, value};
    }
    return value;
}

double phase_on_clock(Phase *phase, const World *world, double rate) {
    if (!phase->started) {
        phase->origin_value = rate * world->clock;
    }
    return phase_since_start(phase, world, rate);
}

float times_720p(VkExtent2D size) {
    return sqrtf((float)size.width * (float)size.height / (1280 * 720));
}

LatticePlace lattice_place(double place) {
    double whole = floor(place);
    return (LatticePlace){(uint32_t)(int64_t)fmod(whole, 4294967296.0), (float)(place - whole)};
}

vec4s premultiplied(vec4s color) {
    return glms_vec4_scale(glms_vec4(glms_vec3(color), 1), color.a);
}

vec4s linear_color(vec4s display) {
    vec4s light = {{srgb_decode(display.r), srgb_decode(display.g), srgb_decode(display.b), 1}};
    return glms_vec4_scale(light, display.a);
}
