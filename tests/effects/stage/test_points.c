// Agents on the stage: where they show, in what colour, and which chains may have them.
#include "effects/fixture.h"

#include "effects/registry.h"
#include "effects/vector.h"
#include "scene/load.h"

#define BARE_STAGE "stage(room: false, shadows: false, background: #000)"

// By the pinhole camera, 375 in front of the centre, with 50 degrees from top to bottom.
static vec4s *pixel_showing(Pixels picture, Vector point) {
    double scale = picture.size.height / 2.0 / tan(TAU * 25 / 360) / (375 - point.z);
    return pixel(picture, (uint32_t)(picture.size.width / 2.0 + scale * point.x),
                 (uint32_t)(picture.size.height / 2.0 - scale * point.y));
}

static void an_attractor_stands_upright_in_perspective(void **state) {
    Player *player =
        play((PlayerDesc){.size = {160, 120}}, "pointsEmit(8).attractor(settle: 3)." BARE_STAGE
                                               ".points(size: 3, scale: 250, position: [40, 10, 0],"
                                               " rotation: [0, 90, 0]).stageRender()");
    Pixels picture = light_at(player, 3);
    const vec4s *agents = dump_of(player, "agents.xyz").data;
    for (size_t i = 0; i < 64; i++) {
        Vector p = scaled(minus(vector_of(agents[i].raw), (Vector){0.5, 0.5, 0.5}), 250);
        assert_true(pixel_showing(picture, (Vector){40 - p.y, 10 + p.z, -p.x})->b > 0.05F);
    }
    size_t covered = 0;
    for (size_t i = 0; i < picture.count; i++) {
        covered += picture.pixels[i].b > 0;
    }
    assert_in_range(covered, 64, 64 * 6);
}

static void a_sheet_has_the_mean_light_of_its_birthplace(void **state) {
    const vec4s colors[] = {{{0.8F, 0.3F, 0.02F, 1}}, {{0, 0.12F, 1, 1}}};
    Pixels given = pixels_filled((VkExtent2D){64, 64}, colors[1]);
    for (size_t i = 0; i < given.count / 2; i++) {
        given.pixels[i] = colors[0];
    }
    give(given);
    Player *player = play((PlayerDesc){.size = {64, 64}},
                          "given().pointsEmit(128).stage(shadows: false, wallGlow: 0)"
                          ".points(size: 6, scale: 350, colorBy: birth).stageRender()");
    Pixels picture = light_at(player, 1);
    for (uint32_t half = 0; half < 2; half++) {
        Vector mean = {0};
        for (uint32_t i = 0; i < 56 * 24; i++) {
            const vec4s *light = pixel(picture, 4 + i % 56, 32 * half + 4 + i / 56);
            mean = plus(mean, scaled(vector_of(light->raw), 1.0 / (56 * 24)));
        }
        assert_near(distance(mean, vector_of(colors[half].raw)), 0, 0.03);
    }
}

static void every_attractor_spans_the_three_stops(void **state) {
    static const char *const systems[] = {"lorenz",    "rossler", "aizawa", "thomas",
                                          "halvorsen", "chen",    "dadras"};
    for (size_t s = 0; s < COUNT_OF(systems); s++) {
        Player *player =
            play((PlayerDesc){.size = {160, 120}},
                 "pointsEmit(24).attractor(%s, speed: 0.3, steps: 2, settle: 40)." BARE_STAGE
                 ".points(size: 2, startColor: #00f, midColor: #00f, endColor: #f00).stageRender()",
                 systems[s]);
        Pixels picture = light_at(player, 8);
        double covered = 0, fastest = 0;
        for (size_t i = 0; i < picture.count; i++) {
            covered += picture.pixels[i].r + picture.pixels[i].b > 0;
            fastest += picture.pixels[i].r > 0.9F;
        }
        print_message("%s: %.2f\n", systems[s], fastest / covered);
        assert_between(fastest / covered, 0.03, 0.35);
    }
}

static void chains_that_lack_something_say_what(void **state) {
    static const char *const cases[][2] = {
        {"stage().points().stageRender()", "`points` needs `pointsEmit` before it"},
        {"pointsEmit().points()", "`points` needs `stage` before it"},
        {"pointsEmit().stage().points()", "`stage` needs `stageRender` after it"},
        {"pointsEmit().stage().stageRender()", "`pointsEmit` needs `pointsRender` after it"},
        {"pointsEmit().stage().points().flock().stageRender()", "`flock` needs `pointsRender`"},
        {"pointsEmit().pointsEmit().stage().points().stageRender()", "before the next"},
        {"stage().particles(ride: 1).streamlines().stageRender()",
         "`ride` needs `streamlines` between `stage` and `particles`"},
        {"stage().particles(ride: osc()).stageRender()", "`ride` needs `streamlines`"},
        {"stage().streamlines().stageRender().stage().particles(emitter: strands).stageRender()",
         "`emitter: strands` needs `streamlines`"},
        {"stage().particles(emitter: picture).stageRender()", "needs an image before it"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        Scene scene;
        assert_false(scene_parse(&scene, &(SceneSource){.origin = "s",
                                                        .text = {cases[i][0], strlen(cases[i][0])},
                                                        .effects = all_effects()}));
        if (!strstr(error_message(), cases[i][1])) {
            fail_msg("%s", error_message());
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(an_attractor_stands_upright_in_perspective),
        scene_test(a_sheet_has_the_mean_light_of_its_birthplace),
        scene_test(every_attractor_spans_the_three_stops),
        scene_test(chains_that_lack_something_say_what),
    };
    return run_device_tests(tests);
}
