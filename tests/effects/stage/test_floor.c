// The endless floor and its curtain, round shadows, occlusion and framing, against geometry.
#include "effects/fixture.h"

#include "effects/vector.h"

enum {
    WIDTH = 192,
    HEIGHT = 108
};

static const PlayerDesc view = {.size = {WIDTH, HEIGHT}};

// The camera is level, 375 from the centre and 100 over the floor.
#define FOCAL (HEIGHT / 2.0 / tan(TAU * 25 / 360))
#define FLOOR "floor(-100, #fff"
// Tubes so thick that they close into a level mat, about 120 units square.
#define MAT                                                                                        \
    "streamlines(256, 2, 0.001, spacing: 0.1, radius: 0.12, normalize: true, rotation: [90, 0, 0]"

static void the_floor_melts_into_a_clear_background_and_hides_what_is_under_it(void **state) {
    (void)state;
    for (int supersample = 1; supersample <= 2; supersample++) {
        Player *player = play(view,
                              "stage(yaw: 130, supersample: %d, background: #0000, ambient: 0, "
                              "lightIntensity: 1, lightPosition: [3, 4, 0])." FLOOR ")." MAT
                              ", position: [0, -140, 0]).stageRender()",
                              supersample);
        Pixels picture = light_at(player, 1);
        for (uint32_t p = 0; p < picture.count; p++) {
            uint32_t row = p / WIDTH;
            double right = p % WIDTH + 0.5 - WIDTH / 2.0, down = row + 0.5 - HEIGHT / 2.0;
            double away = hypot(100 * right / down, 100 * FOCAL / down - 375) / 375;
            double left = down > 0 ? exp2(-away * away) : 0;
            double tolerance = down > 0 && down < 0.16 * FOCAL ? left + 0.001 : 0.01; // mist
            assert_near(picture.pixels[p].a, left, tolerance);
            assert_near(picture.pixels[p].g, 0.8 * left, tolerance);
        }
    }
}

static double brightest_row(Pixels picture, uint32_t first, uint32_t end) {
    double sum = 0, moment = 0;
    for (uint32_t y = first; y < end; y++) {
        double light = pixel(picture, WIDTH / 2, y)->g;
        sum += light;
        moment += light * (y + 0.5);
    }
    return moment / sum;
}

static void the_curtain_stands_all_round_without_a_seam_and_is_mirrored(void **state) {
    (void)state;
    // Red rises from left to right, and a green line lies 20.5 pixels over the lower edge.
    Pixels given = pixels_filled(view.size, gray(0));
    for (uint32_t p = 0; p < given.count; p++) {
        given.pixels[p].r = (float)(p % WIDTH) / WIDTH;
        given.pixels[p].g = p / WIDTH == HEIGHT - 21 ? 1 : 0;
    }
    give(given);
    uint32_t foot = (uint32_t)(HEIGHT / 2.0 + 100 * FOCAL / 1125);
    for (int yaw = -180; yaw < 180; yaw += 60) {
        Player *player = play(
            view, "given().stage(yaw: %d, background: #000).floor(-100, #000).stageRender()", yaw);
        Pixels picture = light_at(player, 1);
        double expected = HEIGHT / 2.0 + 100 * FOCAL / 1125;
        assert_near(brightest_row(picture, 0, foot), expected - 20.5, 0.3);
        assert_near(brightest_row(picture, foot, HEIGHT), expected + 20.5, 1);
        for (uint32_t x = 1; x < WIDTH; x++) {
            assert_near(pixel(picture, x, 50)->r, pixel(picture, x - 1, 50)->r, 0.15);
        }
    }
}

// The right half of a mat's shadow, from straight above. Both are in pixels.
typedef struct {
    double area, blurred_area;
} Shadow;

// The light comes through the mat's middle to the point under the camera.
static Shadow shadow_from(int height) {
    Player *player = play(view,
                          "stage(pitch: 89, ambient: 0, lightIntensity: 2.23607, shadowIntensity: "
                          "1, lightPosition: [-2, 1, 0])." FLOOR ", reach: 100, softness: 0.4)." MAT
                          ", position: [%d, %d, 0]).stageRender()",
                          -2 * height, height - 100);
    Pixels picture = light_at(player, 1);
    Shadow shadow = {0};
    for (uint32_t p = 0; p < picture.count; p++) {
        double dark = p % WIDTH >= WIDTH / 2 ? 1 - picture.pixels[p].g : 0;
        shadow.area += dark > 0.02 ? dark : 0;
        shadow.blurred_area += dark > 0.1 && dark < 0.9;
    }
    return shadow;
}

static void a_shadow_on_the_floor_keeps_its_place_and_softens_with_height(void **state) {
    (void)state;
    Shadow low = shadow_from(35), high = shadow_from(150);
    print_message("areas: %.0f and %.0f, of which %.0f and %.0f are blurred\n", low.area, high.area,
                  low.blurred_area, high.blurred_area);
    double side = 130 * FOCAL / 475;
    assert_near(low.area / (side * side / 2), 1, 0.25);
    assert_near(high.area / low.area, 1, 0.1);
    assert_true(high.blurred_area > 1.2 * low.blurred_area);
}

// The sharpest bend of the light across a shadow's edge on the back wall, which texels show by.
static double sharpest_crease(const char *smooth) {
    Player *player = play(view,
                          "stage(shadowSize: 40, smoothShadows: %s, ambient: 0, shadowIntensity: 1,"
                          " lightPosition: [-1, 0, 1]).streamlines(1024, 2, 0.001, spacing: 0.15, "
                          "radius: 0.3, normalize: true, position: [-250, 0, 0]).stageRender()",
                          smooth);
    Pixels picture = light_at(player, 1);
    const vec4s *row = pixel(picture, 0, HEIGHT / 2);
    double lit = to_display(row[158].g), sharpest = 0;
    assert_true(to_display(row[WIDTH / 2].g) < 0.1 * lit);
    for (uint32_t x = WIDTH / 2; x < 156; x++) {
        double bend =
            to_display(row[x - 2].g) - 2 * to_display(row[x].g) + to_display(row[x + 2].g);
        sharpest = fmax(sharpest, fabs(bend) / lit);
    }
    return sharpest;
}

static void smooth_shadows_round_off_the_creases_of_a_coarse_map(void **state) {
    (void)state;
    double plain = sharpest_crease("false"), smooth = sharpest_crease("true");
    print_message("creases: %.3f, and %.3f when smooth\n", plain, smooth);
    assert_true(smooth < 0.6 * plain);
}

// The share of the ambient light that occlusion leaves.
static double left_by_occlusion(PlayerDesc desc, int strands) {
    double sums[2] = {0};
    for (int occlusion = 0; occlusion < 2; occlusion++) {
        Player *player = play(desc,
                              "stage(room: false, shadows: false, background: #000, ambient: 1, "
                              "lightIntensity: 0).streamlines(%d, 24, 0.1, radius: 0.04, "
                              "spacing: 0.25, occlusion: %d).stageRender()",
                              strands, occlusion);
        Pixels picture = light_at(player, 1);
        for (size_t p = 0; p < picture.count; p++) {
            sums[occlusion] += picture.pixels[p].g;
        }
    }
    return sums[1] / sums[0];
}

static void strands_occlude_each_other_alike_at_any_size_and_by_either_technique(void **state) {
    (void)state;
    PlayerDesc small = {.size = {320, 180}}, baseline = {.size = small.size, .baseline = true};
    double crowded = left_by_occlusion(small, 144), alone = left_by_occlusion(small, 1);
    double large = left_by_occlusion((PlayerDesc){.size = {1280, 720}}, 144);
    print_message("left: %.3f, %.3f when large, %.3f alone\n", crowded, large, alone);
    assert_true(crowded < 0.8 && alone > 0.9);
    assert_near(large, crowded, 0.03);
    assert_near(left_by_occlusion(baseline, 144), crowded, 0.03);
}

static void an_upright_picture_holds_all_of_the_wide_one_that_must_fit(void **state) {
    (void)state;
    const char *objects =
        "shadows: false).streamlines(64, 16, radius: 0.1, spacing: 0.8, technique: baseline)";
    Pixels wide = light_at(
        play((PlayerDesc){.size = {96, 48}}, "stage(room: false, %s.stageRender()", objects), 1);
    Pixels tall = light_at(play((PlayerDesc){.size = {96, 160}},
                                "stage(room: false, fit: 2, %s.stageRender()", objects),
                           1);
    Pixels middle = {wide.size, wide.count, pixel(tall, 0, 56)};
    assert_true(difference(wide, pixels_filled(wide.size, wide.pixels[0])).mean > 0.01);
    assert_true(difference(wide, middle).mean < 0.001);
}

static void every_pixel_is_finite_at_the_extremes(void **state) {
    (void)state;
    const char *const extremes[][2] = {
        {"pitch: 89, fov: 150, fit: 4", "reach: 0.01, curtain: 0.1, softness: 1"},
        {"pitch: -89, fov: 1, zoom: 20", "-10000, reach: 100, curtain: 100, softness: 0"},
        {"distance: 0.1, zoom: 0.1, lightPosition: [1, 0, 0]", "-10000, curtain: 0.1"},
        {"distance: 10000, lightPosition: [0, -1, 0], wallGlow: 16", "0, reflection: 4"},
    };
    const VkExtent2D sizes[] = {{1, 1}, {1, 37}, {53, 1}, {33, 17}};
    for (size_t i = 0; i < COUNT_OF(extremes) * COUNT_OF(sizes); i++) {
        const char *const *extreme = extremes[i / COUNT_OF(sizes)];
        Player *player = play((PlayerDesc){.size = sizes[i % COUNT_OF(sizes)]},
                              "solid(#fff).stage(%s, shadowSize: 16, smoothShadows: true).floor(%s)"
                              ".streamlines(9, 8, radius: 0.2, occlusion: 1).stageRender()",
                              extreme[0], extreme[1]);
        Pixels picture = light_at(player, 1);
        assert_true(difference(picture, picture).largest == 0);
        stop_playing();
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(the_floor_melts_into_a_clear_background_and_hides_what_is_under_it),
        scene_test(the_curtain_stands_all_round_without_a_seam_and_is_mirrored),
        scene_test(a_shadow_on_the_floor_keeps_its_place_and_softens_with_height),
        scene_test(smooth_shadows_round_off_the_creases_of_a_coarse_map),
        scene_test(strands_occlude_each_other_alike_at_any_size_and_by_either_technique),
        scene_test(an_upright_picture_holds_all_of_the_wide_one_that_must_fit),
        scene_test(every_pixel_is_finite_at_the_extremes),
    };
    return run_device_tests(tests);
}
