// The tuned techniques draw the same picture as the textbook ones.
#include "effects/fixture.h"

// In 8-bit codes, over the pixels that the object covers in either picture. Single pixels differ
// along edges, which the eye does not see, so means of 4 x 4 blocks are compared too.
typedef struct {
    double by_pixel, by_block, brightness;
} Gap;

enum {
    BLOCK = 4
};

static const VkExtent2D size = {480, 272};

// From afar an object is about a pixel wide, and so it is all edge.
static const Gap from_afar = {8, 5.5, 1.5}, close_up = {4, 3, 1};

static bool is_background(const vec4s *color) {
    return color->r + color->g + color->b == 0;
}

static Gap gap_between(Pixels tuned, Pixels baseline) {
    Gap sum = {0};
    double covered = 0;
    for (uint32_t top = 0; top < size.height; top += BLOCK) {
        for (uint32_t left = 0; left < size.width; left += BLOCK) {
            double lead = 0;
            for (uint32_t i = 0; i < BLOCK * BLOCK; i++) {
                const vec4s *a = pixel(tuned, left + i % BLOCK, top + i / BLOCK);
                const vec4s *b = pixel(baseline, left + i % BLOCK, top + i / BLOCK);
                covered += !is_background(a) || !is_background(b);
                sum.by_pixel += fabsf(a->g - b->g);
                lead += a->g - b->g;
            }
            sum.by_block += fabs(lead);
            sum.brightness += lead;
        }
    }
    assert_true(covered > 0.03 * (double)tuned.count);
    return (Gap){sum.by_pixel / covered, sum.by_block / covered, sum.brightness / covered};
}

static Pixels draw(bool baseline, const char *stage, const char *object) {
    return codes_at(play((PlayerDesc){.size = size, .baseline = baseline},
                         "stage(room: false, background: #000, %s).%s.stageRender()", stage,
                         object),
                    32);
}

static void expect_alike(const char *stage, const char *object, Gap limit) {
    Gap gap = gap_between(draw(false, stage, object), draw(true, stage, object));
    print_message("%s: %.2f codes by pixel, %.2f by block, %+.2f brighter\n", stage, gap.by_pixel,
                  gap.by_block, gap.brightness);
    assert_near(gap.by_pixel, 0, limit.by_pixel);
    assert_near(gap.by_block, 0, limit.by_block);
    assert_near(gap.brightness, 0, limit.brightness);
}

static void particles_look_alike_from_afar(void **state) {
    expect_alike("zoom: 1", "particles(count: 30000, follow: none)", from_afar);
}

static void particles_look_alike_close_up(void **state) {
    expect_alike("zoom: 6", "particles(count: 10000, follow: none)", close_up);
}

static void streamlines_look_alike_from_afar(void **state) {
    expect_alike("zoom: 1, yaw: 40", "streamlines(strands: 256)", from_afar);
}

static void streamlines_look_alike_close_up(void **state) {
    expect_alike("zoom: 4, yaw: 40", "streamlines(strands: 256)", close_up);
    expect_alike("zoom: 12, yaw: 40", "streamlines(strands: 256)", close_up);
}

static void painted_streamlines_look_alike_in_either_surface_format(void **state) {
    const char *object = "streamlines(64, 30, 0.1, radius: 0.03, colorMode: hue, emission: 1)";
    expect_alike("zoom: 4, yaw: 40", object, close_up);
    expect_alike("zoom: 4, yaw: 40, supersample: 2", object, close_up);
}

static void the_technique_parameter_picks_what_the_baseline_option_does(void **state) {
    const char *const objects[] = {"particles(count: 2000, size: 3", "streamlines(strands: 16"};
    for (size_t i = 0; i < COUNT_OF(objects); i++) {
        Name plain = name_of("%s)", objects[i]);
        Pixels asked = draw(false, "zoom: 1", name_of("%s, technique: baseline)", objects[i]).text);
        assert_near(difference(asked, draw(true, "zoom: 1", plain.text)).largest, 0, 0);
        assert_true(difference(asked, draw(false, "zoom: 1", plain.text)).largest > 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(particles_look_alike_from_afar),
        scene_test(particles_look_alike_close_up),
        scene_test(streamlines_look_alike_from_afar),
        scene_test(streamlines_look_alike_close_up),
        scene_test(painted_streamlines_look_alike_in_either_surface_format),
        scene_test(the_technique_parameter_picks_what_the_baseline_option_does),
    };
    return run_device_tests(tests);
}
