// `pointsRender`: the trail, the views and the two ways to deposit.
#include "effects/agents/population.h"

static const char *const techniques[] = {"tuned", "baseline"};

static double display_at(Pixels picture, uint32_t x, uint32_t y) {
    return to_display(pixel(picture, x, y)->g);
}

static int lit_count(Pixels picture) {
    int count = 0;
    for (size_t i = 0; i < picture.count; i++) {
        count += picture.pixels[i].g > 0;
    }
    return count;
}

// Stacks everyone at one place, and shows the next tick.
static Pixels light_with_all_at(Player *player, Vector xyz) {
    Population agents = population_at(player, 1);
    for (size_t i = 0; i < agents.count; i++) {
        agents.xyz[i] = (vec4s){{(float)xyz.x, (float)xyz.y, (float)xyz.z, 1}};
    }
    set_population(player, agents);
    return light_at(player, (double)player->world.tick + 1);
}

static void the_trail_keeps_its_intensity_and_gains_the_colour(void **state) {
    for (size_t t = 0; t < COUNT_OF(techniques); t++) {
        Player *player = play((PlayerDesc){.size = {24, 24}},
                              "solid(#333).pointsEmit(8, grid).pointsRender(100, 60, 0,"
                              " technique: %s)",
                              techniques[t]);
        double expected = 0;
        for (int tick = 1; tick <= 5; tick++) {
            expected = 0.6 * expected + 0.2;
            Pixels picture = light_at(player, tick);
            assert_near(display_at(picture, 4, 7), expected, 2e-3);
            assert_int_equal(lit_count(picture), 64);
        }
        light_with_all_at(player, (Vector){0});
        assert_near(display_at(light_at(player, 6.5), 4, 7), 0.6 * expected, 2e-3);
        assert_near(display_at(light_at(player, 8), 4, 7), pow(0.6, 3) * expected, 2e-3);
        assert_int_equal(lit_count(light_at(player, 30)), 1);
    }
}

static void density_draws_its_share_and_always_the_same_agents(void **state) {
    const int densities[] = {0, 1, 37, 50, 99, 100};
    for (size_t i = 0; i < 2 * COUNT_OF(densities); i++) {
        Player *player = play((PlayerDesc){.size = {50, 50}, .baseline = i % 2},
                              "pointsEmit(50, grid).pointsRender(%d, 0)", densities[i / 2]);
        Pixels first = light_at(player, 1);
        assert_int_equal(lit_count(first), 25 * densities[i / 2]);
        assert_near(difference(first, light_at(player, 4)).largest, 0, 0);
    }
}

static void the_dead_are_not_drawn(void **state) {
    const char *const renderers[] = {"pointsRender(", "pointsRender(technique: baseline, ",
                                     "pointsBillboardRender("};
    for (size_t i = 0; i < COUNT_OF(renderers); i++) {
        Player *player =
            play((PlayerDesc){0},
                 "pointsEmit(8).attractor(speed: 0).%sintensity: 0, viewMode: flat)", renderers[i]);
        assert_true(lit_count(light_with_all_at(player, (Vector){0.3, 0.3, 0.5})) > 0);
        assert_int_equal(lit_count(light_with_all_at(player, (Vector){0.3, 0.3, 2})), 0);
    }
}

static void a_million_agents_on_one_pixel_saturate_without_spilling_over(void **state) {
    for (size_t t = 0; t < COUNT_OF(techniques); t++) {
        // Blending takes a software driver much longer, and overflows half floats all the same.
        Player *player = play((PlayerDesc){.size = {1, 1}},
                              "solid(#f00).pointsEmit(%d).pointsRender(100, 100, 0, technique: %s)",
                              t == 0 ? 1024 : 128, techniques[t]);
        vec4s first = light_at(player, 1).pixels[0], second = light_at(player, 2).pixels[0];
        assert_true(first.r >= 1 && isfinite(first.r));
        assert_near(second.r, first.r, 0);
        assert_near(second.g + second.b, 0, 0);
    }
}

static void faint_deposits_add_up(void **state) {
    Player *player = play((PlayerDesc){.size = {1, 1}},
                          "pointsEmit(64).pointsRender(density: 100, deposit: 1 / 8192)");
    assert_near(display_at(light_at(player, 1), 0, 0), 0.5, 0.15);
}

static void expect_pixel(const char *behavior, const char *view, Vector xyz, uint32_t x,
                         uint32_t y) {
    Player *player = play((PlayerDesc){.size = {80, 40}},
                          "pointsEmit(8)%s.pointsRender(intensity: 0, %s)", behavior, view);
    Pixels picture = light_with_all_at(player, xyz);
    assert_int_equal(lit_count(picture), 1);
    assert_true(display_at(picture, x, y) >= 1);
}

static void flat_stretches_positions_over_the_picture(void **state) {
    expect_pixel("", "", (Vector){0.11, 0.81, 0.3}, 8, 32);
    expect_pixel("", "", (Vector){0.9999, 0, 0.3}, 79, 0);
    expect_pixel(".attractor(speed: 0)", "viewMode: flat", (Vector){0.11, 0.81, 0.3}, 8, 32);
}

static void ortho_turns_a_cube_about_its_centre(void **state) {
    // The cube is 40 pixels wide, so this is 12.5 right of its centre, 6.5 up and 16.5 deep.
    const Vector xyz = {0.8125, 0.3375, 0.9125};
    const char *still = ".attractor(speed: 0)";
    expect_pixel(still, "rotateX: 0", xyz, 52, 13);
    expect_pixel(still, "rotateX: Math.PI / 2", xyz, 52, 3);
    expect_pixel(still, "rotateX: 0, rotateY: Math.PI / 2", xyz, 56, 13);
    expect_pixel(still, "rotateX: 0, rotateZ: Math.PI / 2", xyz, 46, 32);
    expect_pixel(still, "rotateX: Math.PI / 2, rotateZ: Math.PI / 2", xyz, 56, 32);
    expect_pixel(still, "rotateX: 0, viewScale: 0.4", xyz, 46, 16);
    expect_pixel(still, "rotateX: 0, posX: -0.25, posY: 0.5", xyz, 32, 33);
    expect_pixel("", "viewMode: ortho, rotateX: 0", (Vector){0.11, 0.81, 0.3}, 8, 32);
}

static void the_input_shows_behind_as_a_display_value(void **state) {
    Player *player = play((PlayerDesc){.size = {24, 24}},
                          "solid(#666).pointsEmit(8, grid).pointsRender(100, inputIntensity: 25)");
    Pixels picture = light_at(player, 1);
    assert_near(display_at(picture, 0, 0), 0.1, 2e-3);
    assert_near(display_at(picture, 1, 1), 0.5, 2e-3);
}

static void matte_opacity_clears_the_background_and_not_the_agents(void **state) {
    for (int halves = 0; halves <= 2; halves++) {
        Player *player =
            play((PlayerDesc){.size = {24, 24}},
                 "pointsEmit(8, grid).pointsRender(100, matteOpacity: %d / 2)", halves);
        Pixels picture = light_at(player, 1);
        assert_near(pixel(picture, 0, 0)->a, halves / 2.0, 0);
        assert_near(pixel(picture, 1, 1)->a, 1, 0);
        assert_near(display_at(picture, 1, 1), 1, 1e-3);
    }
}

static void a_half_clear_matte_keeps_the_colour_of_the_input(void **state) {
    Player *player = play((PlayerDesc){0},
                          "solid(#999).pointsEmit(8).pointsRender(0, 0, 100, matteOpacity: 0.5)");
    vec4s light = light_at(player, 1).pixels[0];
    assert_near(light.a, 0.5, 0);
    assert_near(255 * to_display(light.g / light.a), 0x99, 6);
}

static void expect_color(const char *source, int eighths, int stride, Vector expected) {
    Player *player = play((PlayerDesc){.size = {1, 1}},
                          "solid(#fff).pointsEmit(10).flow(none, %d, 0, kink: %d / 8)"
                          ".pointsRender(1, 0, 0, colorBy: %s, startColor: #f00, midColor: #0f0,"
                          " endColor: #00f, topSpeed: 4)",
                          stride, eighths, source);
    vec4s light = light_at(player, 1).pixels[0];
    Vector found = {to_display(light.r), to_display(light.g), to_display(light.b)};
    assert_near(distance(found, expected), 0, 0.01);
}

static void colour_can_follow_speed_or_heading(void **state) {
    expect_color("speed", 0, 0, (Vector){1, 0, 0});
    expect_color("speed", 2, 20, (Vector){0, 1, 0});
    expect_color("speed", 1, 30, (Vector){0, 0.5, 0.5});
    expect_color("speed", 0, 90, (Vector){0, 0, 1});
    expect_color("heading", 0, 10, (Vector){1, 0, 0});
    expect_color("heading", 4, 10, (Vector){0, 0.5, 0.5});
}

static void both_deposits_give_the_same_picture(void **state) {
    const char *const scenes[] = {
        "noise().pointsEmit(64, clusters).flow(stride: 90).pointsRender(80)",
        "noise().pointsEmit(64).attractor().pointsRender(deposit: 0.03, viewScale: 2)",
        // Dozens to a pixel, so that they race and spill; some channels saturate and some do not.
        "noise().pointsEmit(64, center).flow().pointsRender(100, 50, deposit: 0.05)",
    };
    for (size_t i = 0; i < COUNT_OF(scenes); i++) {
        Pixels tuned = light_at(play((PlayerDesc){.size = {63, 37}}, "%s", scenes[i]), 10);
        Pixels baseline =
            light_at(play((PlayerDesc){.size = {63, 37}, .baseline = true}, "%s", scenes[i]), 10);
        assert_true(difference(tuned, pixels_filled(tuned.size, gray(0))).largest > 0.05);
        assert_near(difference(tuned, baseline).largest, 0, 0);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(the_trail_keeps_its_intensity_and_gains_the_colour),
        scene_test(density_draws_its_share_and_always_the_same_agents),
        scene_test(the_dead_are_not_drawn),
        scene_test(a_million_agents_on_one_pixel_saturate_without_spilling_over),
        scene_test(faint_deposits_add_up),
        scene_test(flat_stretches_positions_over_the_picture),
        scene_test(ortho_turns_a_cube_about_its_centre),
        scene_test(the_input_shows_behind_as_a_display_value),
        scene_test(matte_opacity_clears_the_background_and_not_the_agents),
        scene_test(a_half_clear_matte_keeps_the_colour_of_the_input),
        scene_test(colour_can_follow_speed_or_heading),
        scene_test(both_deposits_give_the_same_picture),
    };
    return run_device_tests(tests);
}
