#include "effects/registry.h"

// In the order that `eddy list` shows them.
#define EFFECTS(X)                                                                                 \
    X(noise)                                                                                       \
    X(solid)                                                                                       \
    X(image)                                                                                       \
    X(rain)                                                                                        \
    X(stage)                                                                                       \
    X(floor)                                                                                       \
    X(particles)                                                                                   \
    X(streamlines)                                                                                 \
    X(points)                                                                                      \
    X(stage_render)                                                                                \
    X(points_emit)                                                                                 \
    X(physical)                                                                                    \
    X(flow)                                                                                        \
    X(hydraulic)                                                                                   \
    X(flock)                                                                                       \
    X(physarum)                                                                                    \
    X(dla)                                                                                         \
    X(life)                                                                                        \
    X(lenia)                                                                                       \
    X(attractor)                                                                                   \
    X(behavior)                                                                                    \
    X(points_render)                                                                               \
    X(points_billboard_render)                                                                     \
    X(blend)                                                                                       \
    X(palette)                                                                                     \
    X(bloom)                                                                                       \
    X(tonemap)                                                                                     \
    X(crt)                                                                                         \
    X(kernel)

#define DECLARE(name) extern const EffectSpec name##_effect;
#define ADDRESS(name) &name##_effect,

EFFECTS(DECLARE)

EffectTable all_effects(void) {
    static const EffectSpec *const specs[] = {EFFECTS(ADDRESS)};
    return (EffectTable){specs, COUNT_OF(specs)};
}
