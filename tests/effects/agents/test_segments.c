// Lines, sprites that point ahead and `fitCount`, against the moments of the shapes they draw.
#include "effects/agents/population.h"

static const VkExtent2D SIZE = {128, 64};
static const double UNITS_A_PIXEL = 8;

// Of the green display values, in pixels.
typedef struct {
    double sum;
    Vector middle;
    double along, across, skew; // variances, and the third moment along
} Mark;

static Mark mark_in(Pixels picture, Vector ahead) {
    Mark mark = {0};
    for (int sweep = 0; sweep < 2; sweep++) {
        for (size_t i = 0; i < picture.count; i++) {
            double value = to_display(picture.pixels[i].g);
            size_t row = i / picture.size.width;
            Vector p = {(double)(i % picture.size.width) + 0.5, (double)row + 0.5, 0};
            if (sweep == 0) {
                mark.sum += value;
                mark.middle = plus(mark.middle, scaled(p, value));
            } else {
                p = minus(p, mark.middle);
                mark.along += value / mark.sum * pow(dot(p, ahead), 2);
                mark.skew += value / mark.sum * pow(dot(p, ahead), 3);
                mark.across += value / mark.sum * pow(cross(p, ahead).z, 2);
            }
        }
        mark.middle = scaled(mark.middle, sweep == 0 ? 1 / mark.sum : 1);
    }
    return mark;
}

// Everyone coasts from one place, in pixels. Returns the picture of the second step.
static Pixels coast(const char *chain, Vector place, Vector velocity) {
    Player *player = play((PlayerDesc){.size = SIZE},
                          "pointsEmit(8).hydraulic(inertia: 1).%s, intensity: 0)", chain);
    Population agents = population_at(player, 1);
    for (size_t i = 0; i < agents.count; i++) {
        put_agent(agents, i, scaled(minus(place, velocity), UNITS_A_PIXEL),
                  scaled(velocity, UNITS_A_PIXEL));
    }
    set_population(player, agents);
    return light_at(player, 3);
}

// An even spread over L has variance L^2 / 12, and the biweight kernel r^2 / 7.
static void a_line_spreads_its_light_over_the_step(void **state) {
    for (int i = 0; i < 8; i++) {
        Vector ahead = heading(0.137 * i), place = {60.3, 31.8, 0};
        double span = 2.0 * i;
        Mark mark = mark_in(
            coast("pointsRender(lineWidth: 3, fitCount: 5", place, scaled(ahead, span)), ahead);
        assert_near(mark.sum, 5, 0.05);
        assert_near(distance(mark.middle, plus(place, scaled(ahead, span / 2))), 0, 0.05);
        assert_near(mark.along, span * span / 12 + 9.0 / 7, 0.15);
        assert_near(mark.across, 9.0 / 7, 0.05);
    }
}

static void a_line_spans_the_steps_of_all_behaviours(void **state) {
    Vector right = {1, 0, 0};
    Pixels picture = coast("hydraulic(inertia: 1).pointsRender(lineWidth: 3, fitCount: 5",
                           (Vector){30, 30, 0}, scaled(right, 10));
    assert_near(mark_in(picture, right).along, 20.0 * 20 / 12 + 9.0 / 7, 0.2);
}

static void wrapping_draws_at_both_edges_and_not_between(void **state) {
    Pixels picture =
        coast("pointsRender(lineWidth: 2, fitCount: 5", (Vector){120, 30, 0}, (Vector){16, 0, 0});
    assert_near(mark_in(picture, heading(0)).sum, 5, 0.15);
    assert_near(pixel(picture, 0, 30)->g, pixel(picture, 127, 30)->g, 1e-4);
    for (uint32_t x = 10; x < 118; x++) {
        assert_near(pixel(picture, x, 30)->g, 0, 0);
    }
}

// Agents that stand on a ring are born again elsewhere on it. A streak would cross the middle.
static void birth_leaves_no_streak(void **state) {
    const char *const emitters[] = {"attrition: 10", "resetState: true"};
    for (size_t i = 0; i < COUNT_OF(emitters); i++) {
        Player *player =
            play((PlayerDesc){.size = SIZE},
                 "pointsEmit(16, ring, %s).pointsRender(100, 100, lineWidth: 1)", emitters[i]);
        Pixels picture = light_at(player, 20);
        assert_true(pixel(picture, 64 + 22, 32)->g > 0);
        for (uint32_t j = 0; j < 20 * 20; j++) {
            assert_near(pixel(picture, 54 + j % 20, 22 + j / 20)->g, 0, 0);
        }
    }
}

static void a_line_in_3d_joins_the_places_that_points_show(void **state) {
    const char *const scene = "pointsEmit(10).attractor(steps: 3, settle: 2)"
                              ".pointsRender(1, 0, rotateX: 1.2, rotateY: 0.7, lineWidth: %d)";
    Player *points = play((PlayerDesc){.size = {256, 256}}, scene, 0);
    Vector from = mark_in(light_at(points, 4), heading(0)).middle;
    Vector to = mark_in(light_at(points, 5), heading(0)).middle;
    Player *lines = play((PlayerDesc){.size = {256, 256}}, scene, 2);
    Mark mark = mark_in(light_at(lines, 5), unit(minus(to, from)));
    assert_true(distance(from, to) > 4);
    assert_near(distance(mark.middle, scaled(plus(from, to), 0.5)), 0, 0.75);
    assert_near(sqrt(12 * (mark.along - 4.0 / 7)), distance(from, to), 1.5);
}

// Each of 65,536 agents adds a fortieth of a code value, or enough to overflow a sum many times.
static void faint_lines_add_up_and_bright_ones_saturate(void **state) {
    const char *const scene = "pointsEmit(256, grid).pointsRender(100, 0, lineWidth: 4, %s)";
    Pixels faint = light_at(play((PlayerDesc){.size = {32, 32}}, scene, "deposit: 0.0001"), 1);
    Pixels full =
        light_at(play((PlayerDesc){.size = {32, 32}}, scene, "deposit: 16, fitCount: 4000000"), 1);
    for (uint32_t x = 6; x < 26; x++) {
        assert_near(to_display(pixel(faint, x, x)->g) / (64 * 0.0001), 1, 0.02);
        assert_near(to_display(pixel(full, x, x)->g), 4, 0.01);
    }
}

static void fit_count_holds_the_brightness(void **state) {
    const char *const renderers[] = {"pointsRender(deposit: 0.2", "pointsRender(lineWidth: 2",
                                     "pointsBillboardRender(pointSize: 3"};
    for (size_t i = 0; i < COUNT_OF(renderers); i++) {
        double sums[2];
        for (int many = 0; many < 2; many++) {
            Player *player =
                play((PlayerDesc){.size = SIZE},
                     "pointsEmit(%d, ring).%s, density: %d, intensity: 0, fitCount: 200)",
                     many ? 100 : 20, renderers[i], many ? 90 : 50);
            sums[many] = mark_in(light_at(player, 1), heading(0)).sum;
        }
        assert_near(sums[1] / sums[0], 1, 0.02);
    }
}

// A triangle of height h has variance h^2 / 18 along it, and its long tail is its tip.
static void a_sprite_points_ahead_and_stretches(void **state) {
    for (int i = 0; i < 5; i++) {
        Vector ahead = heading(0.21 * i);
        Mark mark = mark_in(coast("pointsBillboardRender(triangle, pointSize: 20, fitCount: 1,"
                                  " pointAhead: true, stretch: 2",
                                  (Vector){64, 32, 0}, ahead),
                            ahead);
        assert_near(mark.along, 30.0 * 30 / 18, 1.5);
        assert_near(mark.across, 15.0 * 15 / 18, 0.5);
        assert_near(mark.skew / pow(mark.along, 1.5), 0.566, 0.05);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(a_line_spreads_its_light_over_the_step),
        scene_test(a_line_spans_the_steps_of_all_behaviours),
        scene_test(wrapping_draws_at_both_edges_and_not_between),
        scene_test(birth_leaves_no_streak),
        scene_test(a_line_in_3d_joins_the_places_that_points_show),
        scene_test(faint_lines_add_up_and_bright_ones_saturate),
        scene_test(fit_count_holds_the_brightness),
        scene_test(a_sprite_points_ahead_and_stretches),
    };
    return run_device_tests(tests);
}
