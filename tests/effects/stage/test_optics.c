// The camera's passes, against a larger picture, the thin lens and a mean over time.
#include "effects/fixture.h"

#include <math.h>

enum {
    WIDTH = 256,
    HEIGHT = 144,
    FINE = 4
};

#define STRANDS                                                                                    \
    "streamlines(64, 24, 0.12, spacing: 0.45, radius: 0.014, normalize: true, speed: 0, "          \
    "scale: 90, rotation: [-60, 0, 20])"
// Tubes so thick that they close into a mat, in the plane of the target.
#define MAT "streamlines(256, 2, 0.01, spacing: 0.1, radius: 0.125, normalize: true, speed: 0)"

static PlayerDesc view(uint32_t times) {
    return (PlayerDesc){.size = {WIDTH * times, HEIGHT * times}};
}

// The root of the mean square, against the mean of each pixel's part of `truth`.
static double error_of(Pixels found, Pixels truth, int channel) {
    uint32_t times = truth.size.width / found.size.width;
    double sum = 0;
    for (uint32_t p = 0; p < found.count; p++) {
        double mean = 0;
        for (uint32_t k = 0; k < times * times; k++) {
            mean += pixel(truth, p % WIDTH * times + k % times, p / WIDTH * times + k / times)
                        ->raw[channel];
        }
        sum += pow(found.pixels[p].raw[channel] - mean / (times * times), 2);
    }
    return sqrt(sum / (double)found.count);
}

static double total(Pixels picture, int channel) {
    double sum = 0;
    for (size_t p = 0; p < picture.count; p++) {
        sum += picture.pixels[p].raw[channel];
    }
    return sum;
}

static void
antialiasing_brings_bright_strands_and_their_alpha_nearer_a_finer_picture(void **state) {
    (void)state;
    const char *scene = "stage(room: false, shadows: false, background: #0000, lightIntensity: 12)"
                        "." STRANDS ".stageRender(antialias: %s)";
    Pixels truth = light_at(play(view(FINE), scene, "false"), 1);
    Pixels plain = light_at(play(view(1), scene, "false"), 1);
    Pixels smooth = light_at(play(view(1), scene, "true"), 1);
    for (int channel = 1; channel < 4; channel += 2) {
        double ratio = error_of(smooth, truth, channel) / error_of(plain, truth, channel);
        double kept = total(smooth, channel) / total(plain, channel);
        print_message("channel %d: %.3f of the error, %.3f of the light\n", channel, ratio, kept);
        assert_true(ratio < 0.75);
        assert_true(fabs(kept - 1) < 0.05);
    }
}

// A point at infinity, on the backdrop.
static void a_far_point_becomes_an_even_disc_of_the_same_share_of_any_picture(void **state) {
    (void)state;
    for (uint32_t times = 2; times <= 4; times += 2) {
        Pixels point = pixels_filled(view(times).size, gray(0));
        uint32_t x = WIDTH * times / 2, y = HEIGHT * times / 2;
        *pixel(point, x, y) = gray(1000);
        give(point);
        Pixels disc = light_at(
            play(view(times), "given().stage(room: false).stageRender(aperture: 0.05)"), 1);
        double radius = 0.05 * HEIGHT * times / 2, level = 1000 / (acos(-1) * radius * radius);
        for (uint32_t p = 0; p < disc.count; p++) {
            uint32_t column = p % disc.size.width, row = p / disc.size.width;
            double away = hypot((double)column - x, (double)row - y) / radius;
            assert_true(away > 0.4 || fabs(disc.pixels[p].g / level - 1) < 0.1);
            assert_true(away < 1.8 || disc.pixels[p].g < 0.01 * level);
        }
        assert_true(fabs(total(disc, 1) / 1000 - 1) < 0.03);
    }
}

// Most of the texel that holds it is the far distance, whose disc is much larger.
static void a_spark_keeps_the_disc_of_its_own_depth(void **state) {
    (void)state;
    const char *scene = "stage(room: false, shadows: false, background: #000)"
                        ".particles(count: 1, follow: none, radius: 0, speed: 0, maxLife: 100, "
                        "size: 1, emission: 12).stageRender(aperture: %g, focus: 0.8)";
    double moments[2];
    for (int i = 0; i < 2; i++) {
        Pixels found = light_at(play(view(3), scene, 0.1 * i), 50);
        double sum = 0, light = total(found, 0);
        assert_true(light > 1);
        for (uint32_t p = 0; p < found.count; p++) {
            uint32_t column = p % found.size.width, row = p / found.size.width;
            sum += found.pixels[p].r *
                   (pow(column + 0.5 - WIDTH * 1.5, 2) + pow(row + 0.5 - HEIGHT * 1.5, 2));
        }
        moments[i] = sum / light;
    }
    // An even disc's mean square distance is half its radius squared. The layers add a little.
    double radius = sqrt(2 * (moments[1] - moments[0])), lens = 0.1 * HEIGHT * 1.5 * (1 - 0.8);
    print_message("a radius of %.2f for %.2f\n", radius, lens);
    assert_true(radius > 0.9 * lens && radius < 1.4 * lens);
}

static void what_is_in_focus_stays_sharp_and_has_no_halo(void **state) {
    (void)state;
    const char *scene = "stage(%s, shadows: false, roomColor: #000, background: #000)." MAT
                        ".stageRender(aperture: %g)";
    const char *stages[] = {"room: true", "supersample: 2", "room: false"};
    for (size_t i = 0; i < COUNT_OF(stages); i++) {
        Pixels sharp = light_at(play(view(1), scene, stages[i], 0.0), 1);
        Pixels found = light_at(play(view(1), scene, stages[i], 0.05), 1);
        assert_true(total(sharp, 1) > 100);
        assert_true(difference(sharp, found).largest < 0.004);
    }
}

static void a_near_blur_spreads_over_what_is_behind_and_keeps_its_cover(void **state) {
    (void)state;
    const char *scene = "stage(room: false, shadows: false, background: #0000)." MAT
                        ".stageRender(aperture: %g, focus: 100)";
    Pixels sharp = light_at(play(view(2), scene, 0.0), 1);
    Pixels found = light_at(play(view(2), scene, 0.001), 1);
    uint32_t edge = 0;
    while (pixel(sharp, edge, HEIGHT)->a == 0) {
        edge++;
    }
    // The radius is the largest, 7.2 pixels.
    assert_true(pixel(found, edge - 12, HEIGHT)->a < 0.01);
    assert_true(pixel(found, edge - 3, HEIGHT)->a > 0.1);
    assert_true(pixel(found, edge + 3, HEIGHT)->a < 0.9);
    assert_true(pixel(found, edge + 12, HEIGHT)->a > 0.97);
    assert_true(fabs(total(found, 3) / total(sharp, 3) - 1) < 0.05);
}

static void motion_blur_is_the_mean_over_the_shutter_at_any_frame_rate(void **state) {
    (void)state;
    const char *scene = "stage(camera: orbit, cameraSpeed: 12, shadows: false, supersample: %d)"
                        "." STRANDS ".stageRender(shutter: %d)";
    for (int supersample = 1; supersample <= 2; supersample++) {
        Player *instant = play(view(1), scene, supersample, 0);
        Pixels mean = pixels_filled(view(1).size, gray(0)), sharp = {0};
        for (int i = -4; i <= 4; i++) {
            Pixels moment = light_at(instant, 5 + i * 2.0 / 9);
            sharp = i == 0 ? moment : sharp;
            for (size_t p = 0; p < mean.count; p++) {
                mean.pixels[p].g += moment.pixels[p].g / 9;
            }
        }
        Pixels found = light_at(play(view(1), scene, supersample, 2), 5);
        double ratio = error_of(found, mean, 1) / error_of(sharp, mean, 1);
        print_message("%.3f of the error\n", ratio);
        assert_true(ratio < 0.75);

        Player *often = play(view(1), scene, supersample, 2);
        show_at(often, 3.5);
        show_at(often, 4.75);
        assert_true(difference(light_at(often, 5), found).largest == 0);
    }
}

static void a_still_camera_blurs_nothing(void **state) {
    (void)state;
    const char *scene = "stage(yaw: 20, shadows: false)." STRANDS ".stageRender(shutter: %d)";
    Pixels sharp = light_at(play(view(1), scene, 0), 3);
    assert_true(difference(light_at(play(view(1), scene, 8), 3), sharp).largest == 0);
}

static void no_extreme_gives_a_nan(void **state) {
    (void)state;
    const char *stages[] = {"fov: 150, zoom: 20",
                            "room: false, background: #0000, supersample: 1.3",
                            "fov: 1, distance: 0.1, target: [10000, 10000, 10000]"};
    const VkExtent2D sizes[] = {{1, 1}, {37, 3}, {45, 91}};
    for (size_t i = 0; i < COUNT_OF(stages) * COUNT_OF(sizes); i++) {
        Pixels found =
            light_at(play((PlayerDesc){.size = sizes[i % 3]},
                          "stage(camera: lissajous, cameraSpeed: 20, shadows: false, %s)"
                          ".stageRender(aperture: 0.1, focus: %g, shutter: 8, antialias: true)",
                          stages[i / 3], i % 2 ? 0.01 : 100),
                     3);
        assert_true(isfinite(total(found, 1) + total(found, 3)));
        stop_playing();
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(antialiasing_brings_bright_strands_and_their_alpha_nearer_a_finer_picture),
        scene_test(a_far_point_becomes_an_even_disc_of_the_same_share_of_any_picture),
        scene_test(a_spark_keeps_the_disc_of_its_own_depth),
        scene_test(what_is_in_focus_stays_sharp_and_has_no_halo),
        scene_test(a_near_blur_spreads_over_what_is_behind_and_keeps_its_cover),
        scene_test(motion_blur_is_the_mean_over_the_shutter_at_any_frame_rate),
        scene_test(a_still_camera_blurs_nothing),
        scene_test(no_extreme_gives_a_nan),
    };
    return run_device_tests(tests);
}
