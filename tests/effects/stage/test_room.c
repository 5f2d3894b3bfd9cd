// The cameras, the room's light and the shadows, against geometry.
#include "effects/fixture.h"

#include "effects/vector.h"

enum {
    WIDTH = 256,
    HEIGHT = 144
};

static const Vector fixed_eye = {0, 0, 375};
static const Vector light_position = {0.5, 0.325, 0.5};
static const double BACK_WALL = -150;

// White, and never far from `position`, since its life is short.
#define DISC "follow: none, radius: 0, maxLife: 8, lightColor: #fff, darkColor: #fff"
// Tubes so thick that they close into a mat, 240 units square.
#define MAT "streamlines(256, 2, 0.1, spacing: 0.2, radius: 0.25, normalize: true"

static PlayerDesc view(bool baseline) {
    return (PlayerDesc){.size = {WIDTH, HEIGHT}, .baseline = baseline};
}

// Pixels from the top left in x and y, and pixels a unit in z, for a camera aimed at the origin.
static Vector project(Vector eye, Vector point) {
    Vector forward = unit(scaled(eye, -1)), right = unit(cross(forward, (Vector){0, 1, 0}));
    Vector ray = minus(point, eye);
    double scale = HEIGHT / 2.0 / tan(TAU * 25 / 360) / dot(ray, forward);
    return (Vector){WIDTH / 2.0 + scale * dot(ray, right),
                    HEIGHT / 2.0 - scale * dot(ray, cross(right, forward)), scale};
}

static double display_at(Pixels picture, Vector point) {
    Vector place = project(fixed_eye, point);
    return to_display(pixel(picture, (uint32_t)place.x, (uint32_t)place.y)->g);
}

static Vector shadow_of(Vector point, double plane_z) {
    return minus(point, scaled(light_position, (point.z - plane_z) / light_position.z));
}

static double wall_color(Vector normal, double visibility) {
    return 0x4d / 255.0 * (0.35 + visibility * 1.25 * fmax(dot(normal, unit(light_position)), 0));
}

// Runs until the cloud has scaled in and its first particle has its full size.
static Vector grow_particle(Player *player) {
    for (int tick = 30; tick < 100; tick++) {
        run_to(player, tick);
        const float *position = dump_of(player, "particles.position").data;
        const float *velocity = dump_of(player, "particles.velocity").data;
        if (fabs(position[3] / velocity[3] - 0.5) <= 0.25) {
            return vector_of(position);
        }
    }
    fail_msg("the particle never reached the middle of a life");
    return (Vector){0};
}

static Pixels light_now(Player *player) {
    return light_at(player, player->world.age);
}

// The centre in x and y, and the area in z, of where a picture goes from `outside` to `inside`.
static Vector blot(Pixels picture, Vector near, double reach, double outside, double inside) {
    Vector sum = {0};
    for (uint32_t y = 0; y < HEIGHT; y++) {
        for (uint32_t x = 0; x < WIDTH; x++) {
            double share = (to_display(pixel(picture, x, y)->g) - outside) / (inside - outside);
            if (hypot(x - near.x, y - near.y) < reach) {
                sum = plus(sum, scaled((Vector){x + 0.5, y + 0.5, 1}, share));
            }
        }
    }
    return (Vector){sum.x / sum.z, sum.y / sum.z, sum.z};
}

static void expect_disc_seen_from(const char *camera, Vector (*eye_at)(double seconds)) {
    PlayerDesc desc = view(false);
    desc.clock = 604800;
    Player *player = play(desc,
                          "stage(%s, room: false, shadows: false, background: #000).particles(1, "
                          "size: 25, position: [50, 30, -20], " DISC ").stageRender()",
                          camera);
    Vector centre = grow_particle(player);
    Vector expected = project(eye_at(desc.clock + player->world.age / 60), centre);
    Vector found = blot(light_now(player), expected, WIDTH, 0, 1);
    assert_near(found.x, expected.x, 0.2);
    assert_near(found.y, expected.y, 0.2);
    assert_near(sqrt(found.z / (TAU / 2)), 25 * expected.z, 0.2);
}

static Vector fixed_path(double seconds) {
    return fixed_eye;
}

static Vector lissajous_path(double seconds) {
    double t = 0.1 * seconds;
    return scaled((Vector){cos(t), 0.6 * sin(0.3 * t + 1.2), 0.8 * sin(0.9 * t)}, 375);
}

static void a_disc_appears_where_perspective_puts_it_even_after_a_week(void **state) {
    expect_disc_seen_from("fixed", fixed_path);
    expect_disc_seen_from("lissajous", lissajous_path);
}

static void each_wall_follows_the_lighting_formula(void **state) {
    Pixels room = light_at(play(view(false), "stage().stageRender()"), 1);
    double top = 375 * tan(TAU * 25 / 360), side = top * WIDTH / HEIGHT;
    const Vector walls[][2] = {
        {{0, 0, BACK_WALL}, {0, 0, 1}}, {{-side, 0, -75}, {1, 0, 0}}, {{side, 0, -75}, {-1, 0, 0}},
        {{0, -top, -75}, {0, 1, 0}},    {{0, top, -75}, {0, -1, 0}},
    };
    for (size_t i = 0; i < COUNT_OF(walls); i++) {
        assert_near(display_at(room, walls[i][0]), wall_color(walls[i][1], 1), 5e-4);
    }
    // So every pixel is one of the walls: the opening fills the view, and there is no acne.
    for (size_t p = 0; p < room.count; p++) {
        double nearest = INFINITY;
        for (size_t i = 0; i < COUNT_OF(walls); i++) {
            nearest =
                fmin(nearest, fabs(to_display(room.pixels[p].g) - wall_color(walls[i][1], 1)));
        }
        assert_near(nearest, 0, 5e-4);
    }
}

static void an_incoming_picture_stands_upright_on_the_back_wall_or_as_the_backdrop(void **state) {
    Pixels picture = pixels_filled(view(false).size, gray(0));
    for (uint32_t i = 0; i < WIDTH * HEIGHT / 4; i++) {
        *pixel(picture, i % (WIDTH / 2), i / (WIDTH / 2)) = gray(4);
    }
    Pixels room = filtered(picture, "stage().stageRender()");
    double bare = wall_color((Vector){0, 0, 1}, 1);
    assert_true(display_at(room, (Vector){-100, 100, BACK_WALL}) > 1.5);
    assert_near(display_at(room, (Vector){100, 100, BACK_WALL}), bare, 5e-4);
    assert_near(display_at(room, (Vector){-100, -100, BACK_WALL}), bare, 5e-4);

    Pixels backdrop = filtered(picture, "stage(room: false).stageRender()");
    assert_near(difference(backdrop, picture).largest, 0, 0.04);
}

static void a_shadow_falls_on_the_back_wall_where_the_light_projects_it(void **state) {
    const Vector facing = {0, 0, 1};
    for (int baseline = 0; baseline < 2; baseline++) {
        Player *player = play(view(baseline), "stage().particles(1, size: 30, position: [90, 70, "
                                              "0], " DISC ").stageRender()");
        Vector centre = shadow_of(grow_particle(player), BACK_WALL);
        Pixels picture = light_now(player);
        assert_near(display_at(picture, centre), wall_color(facing, 0.5), 5e-4);

        Vector expected = project(fixed_eye, centre);
        Vector found = blot(picture, expected, 24, wall_color(facing, 1), wall_color(facing, 0.5));
        double area = TAU / 2 * pow(30 * expected.z, 2) / dot(facing, unit(light_position));
        assert_near(found.x, expected.x, 0.3);
        assert_near(found.y, expected.y, 0.3);
        assert_near(found.z / area, 1, 0.05);
    }
}

static double disc_brightness(bool baseline, const char *other_object) {
    Player *player =
        play(view(baseline), "stage(room: false).particles(1, size: 12, " DISC ")%s.stageRender()",
             other_object);
    Vector centre = grow_particle(player);
    return display_at(light_now(player), centre);
}

static void particles_are_shadowed_by_tubes_and_by_others_but_not_by_themselves(void **state) {
    for (int baseline = 0; baseline < 2; baseline++) {
        assert_near(disc_brightness(baseline, ""), 1, 0.002);
        assert_near(disc_brightness(baseline, "." MAT ", position: [170, 110, 170])"), 0.25, 0.002);
        assert_near(disc_brightness(baseline,
                                    ".particles(20, size: 40, position: [120, 78, 120], " DISC ")"),
                    0.25, 0.002);
    }
}

static void tubes_are_shadowed_by_particles_and_hide_those_behind_them(void **state) {
    const char *const before = "size: 25, position: [60, 40, 100]";
    const char *const behind = "size: 25, position: [0, 0, -100]";
    for (int baseline = 0; baseline < 2; baseline++) {
        Player *players[3];
        Vector centres[3];
        for (size_t i = 0; i < 3; i++) {
            players[i] = play(view(baseline),
                              "stage(room: false)." MAT ", speed: 0).particles(1, %s, " DISC
                              ").stageRender()",
                              (const char *[]){"size: 0", before, behind}[i]);
            centres[i] = grow_particle(players[i]);
        }
        Pixels alone = light_now(players[0]), shaded = light_now(players[1]);
        assert_near(difference(light_now(players[2]), alone).largest, 0, 0);
        assert_near(display_at(shaded, centres[1]), 1, 0.002);

        // The mat is rough, so it is compared by the patch.
        Vector inside = project(fixed_eye, shadow_of(centres[1], 10));
        Vector outside = project(fixed_eye, (Vector){50, -70, 0});
        assert_true(blot(shaded, inside, 6, 0, 1).z < 0.9 * blot(alone, inside, 6, 0, 1).z);
        assert_near(blot(shaded, outside, 6, 0, 1).z, blot(alone, outside, 6, 0, 1).z, 0);
    }
}

// Against a picture of twice the size, in which the room is drawn with the objects.
static void supersampling_smooths_the_edges_of_walls_and_of_what_they_hide(void **state) {
    const char *const scene =
        "stage(%s, shadows: false, background: #00f, supersample: %d).particles(40, size: 30, "
        "radius: 260, lightColor: #000, darkColor: #000, follow: none).stageRender()";
    const char *const cameras[] = {"fixed", "yaw: 50, pitch: 20, zoom: 0.5", "zoom: 8, yaw: 70"};
    for (size_t i = 0; i < COUNT_OF(cameras); i++) {
        PlayerDesc doubled = {.size = {2 * WIDTH, 2 * HEIGHT}};
        Pixels large = light_at(play(doubled, scene, cameras[i], 1), 40);
        Pixels found = light_at(play(view(false), scene, cameras[i], 2), 40);
        size_t wrong = 0;
        for (uint32_t p = 0; p < WIDTH * HEIGHT; p++) {
            double mean = 0;
            for (uint32_t k = 0; k < 4; k++) {
                mean += pixel(large, p % WIDTH * 2 + k % 2, p / WIDTH * 2 + k / 2)->b / 4.0;
            }
            wrong += !(fabs(found.pixels[p].b - mean) < 1e-3);
        }
        assert_in_range(wrong, 0, 12); // a ray and a snapped triangle may disagree on a sample
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(a_disc_appears_where_perspective_puts_it_even_after_a_week),
        scene_test(each_wall_follows_the_lighting_formula),
        scene_test(an_incoming_picture_stands_upright_on_the_back_wall_or_as_the_backdrop),
        scene_test(a_shadow_falls_on_the_back_wall_where_the_light_projects_it),
        scene_test(particles_are_shadowed_by_tubes_and_by_others_but_not_by_themselves),
        scene_test(tubes_are_shadowed_by_particles_and_hide_those_behind_them),
        scene_test(supersampling_smooths_the_edges_of_walls_and_of_what_they_hide),
    };
    return run_device_tests(tests);
}
