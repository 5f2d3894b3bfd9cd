// The sums at each texel of each level. They are integers, so their order does not matter, and each
// has 40 bits: a word of its own and a byte of the texel's last word.
#include "stage/smoke.h"

const float SUM_UNIT = 65536, SUM_WORD = 4294967296.0, SUM_LIMIT = 255 * SUM_WORD;

uint first_word(SmokeLevel level, ivec2 texel) {
    return SMOKE_TEXEL_WORDS * (level.first_texel + texel.y * level.size.x + texel.x);
}
