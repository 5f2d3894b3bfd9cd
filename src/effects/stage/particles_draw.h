// Draws a cloud of particles on the stage, by either technique.
#pragma once

#include "effects/stage/stage.h"
#include "effects/tally.h"
#include "stage/particles.h"

enum {
    CLOUD_SOLID,
    CLOUD_SOFT,
    CLOUD_ADD
};
extern const char *const cloud_blends[];

typedef struct {
    int32_t blend;
    float opacity, stretch, size_variation, fade, volume;
} CloudStyle;

// For the table of an effect whose Params has a `CloudStyle style`.
#define CLOUD_STYLE_PARAMS                                                                         \
    PARAM_CHOICE("blend", style.blend, "solid", cloud_blends,                                      \
                 "Opaque discs, translucent smoke, or light that adds up"),                        \
        PARAM_FLOAT("opacity", style.opacity, "0.5", 0, 16,                                        \
                    "How much a soft particle hides, or an added one shines"),                     \
        PARAM_FLOAT("stretch", style.stretch, "0", 0, 60,                                          \
                    "Draws each as long as its way in this many ticks"),                           \
        PARAM_FLOAT("sizeVariation", style.size_variation, "0", 0, 1,                              \
                    "Makes most of them smaller, and a few much larger"),                          \
        PARAM_FLOAT("fade", style.fade, "0", 0, 1,                                                 \
                    "The last share of its life, over which each fades away"),                     \
        PARAM_FLOAT("volume", style.volume, "0", 0, 16,                                            \
                    "How much a soft or added cloud shades itself and the stage")

// The nearest disc at each pixel of one lens: see glsl/stage/splat.glsl.
typedef struct {
    Resource *list;
    Tally keys;
} Splats;

typedef struct {
    StageObject object;
    Resource *positions, *velocities;
    ParticleLook look;
    CloudStyle style;
    bool baseline;
    Splats light_splats;
    Resource *visibilities; // of the light, from each particle that is not solid
} Cloud;

// Bindings 3 and 4 of a shader that includes particles_look.glsl.
#define CLOUD_BINDINGS(cloud) read_only((cloud)->positions), read_only((cloud)->velocities)

// Call it after setting `look`. `drift` is the part of a tick's motion that `velocities` leaves
// out.
void cloud_set_style(Cloud *cloud, const CloudStyle *style, vec3s drift);

// The effect's state must begin with the cloud.
void cloud_add(Cloud *cloud, Effect *effect, Stage *stage);
