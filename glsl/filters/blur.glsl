// The filter that the blur's passes share.
#include "filters/blur.h"

// Levels lie on grids of exactly 2 to 1, even where a size is odd. Stretching one level over the
// next would weigh its texels unevenly, and a moving point would flicker.
vec4 four_taps(sampler2D image, vec2 centre, vec2 reach) {
    return 0.25 * (texture(image, centre + reach * vec2(-1, -1)) +
                   texture(image, centre + reach * vec2(1, -1)) +
                   texture(image, centre + reach * vec2(-1, 1)) +
                   texture(image, centre + reach * vec2(1, 1)));
}
