// An image of integers that a dispatch gathers with atomics: see effects/tally.h. A split one has
// each row twice, once for each half of the dispatch, and a reader puts the two together.
#ifndef LIB_TALLY
#define LIB_TALLY

#include "lib/tally.h"

layout(constant_id = TALLY_IS_SPLIT) const bool IS_SPLIT = false;

ivec2 tally_texel(ivec2 place, int half_index) {
    return IS_SPLIT ? ivec2(place.x, 2 * place.y + half_index) : place;
}

#define TALLY_HALF(image, place, half_index) imageLoad(image, tally_texel(place, half_index)).x
#define TALLY_SUM(image, place)                                                                    \
    (TALLY_HALF(image, place, 0) + (IS_SPLIT ? TALLY_HALF(image, place, 1) : 0))
#define TALLY_MAX(image, place)                                                                    \
    max(TALLY_HALF(image, place, 0), IS_SPLIT ? TALLY_HALF(image, place, 1) : 0)

#ifdef LIB_DISPATCH
bool is_in_second_half() {
    return IS_SPLIT && 2 * group_index() >= gl_NumWorkGroups.x * gl_NumWorkGroups.y;
}

// Where this invocation's atomics go.
ivec2 own_texel(ivec2 place) {
    return tally_texel(place, int(is_in_second_half()));
}
#endif

#endif
