// Rain in perspective, and at any size.
#include "effects/fixture.h"

#include <stdlib.h>

static int by_value(const void *a, const void *b) {
    return (*(const float *)a > *(const float *)b) - (*(const float *)a < *(const float *)b);
}

// Optical flow: on an edge, the change in time over the slope across is the speed.
static void near_columns_pass_faster_than_far_ones(void **state) {
    const float cell = 48, cells_a_tick = 0.3F / 60, farthest = 4;
    Player *player = play((PlayerDesc){.size = {400, 200}},
                          "rain(48, stepRate: 0, blur: 3, depth: 3, pan: 0.3, background: #000)");
    Pixels before = light_at(player, 1), after = light_at(player, 2);
    static float speeds[400 * 200];
    size_t count = 0;
    for (size_t i = 1; i + 1 < before.count; i++) {
        float slope = (before.pixels[i + 1].g + after.pixels[i + 1].g - before.pixels[i - 1].g -
                       after.pixels[i - 1].g) /
                      4;
        float step = before.pixels[i + 1].g - before.pixels[i].g;
        if (fabsf(slope) > 0.01F && fabsf(step / slope - 1) < 0.3F) { // on an even slope
            speeds[count++] = (after.pixels[i].g - before.pixels[i].g) / slope;
        }
    }
    assert_true(count > 300);
    qsort(speeds, count, sizeof *speeds, by_value);
    float slow = speeds[count / 8] / (cell * cells_a_tick);
    float fast = speeds[count - count / 8] / (cell * cells_a_tick);
    print_message("%g to %g of the speed at full size\n", slow, fast);
    assert_true(slow > 0.8F / farthest && fast < 5 && fast > 2 * slow);
}

// The mean green of 40 x 20 blocks, in a picture where each has this many pixels a side.
static Pixels fitted_blocks(uint32_t side, int depth) {
    Pixels picture = light_at(play((PlayerDesc){.size = {40 * side, 20 * side}},
                                   "rain(80, density: 0.5, fitSize: true, depth: %d)", depth),
                              3);
    Pixels blocks = pixels_filled((VkExtent2D){40, 20}, gray(0));
    for (uint32_t y = 0; y < picture.size.height; y++) {
        for (uint32_t x = 0; x < picture.size.width; x++) {
            pixel(blocks, x / side, y / side)->g += pixel(picture, x, y)->g / (float)(side * side);
        }
    }
    return blocks;
}

static void a_fitted_rain_is_the_same_design_at_any_size(void **state) {
    for (int depth = 0; depth <= 2; depth += 2) {
        Pixels small = fitted_blocks(8, depth), large = fitted_blocks(24, depth);
        double light = difference(large, pixels_filled(large.size, gray(0))).mean;
        assert_true(light > 0.002 && difference(small, large).mean < 0.2 * light);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(near_columns_pass_faster_than_far_ones),
        scene_test(a_fitted_rain_is_the_same_design_at_any_size),
    };
    return run_device_tests(tests);
}
