// The particles' birth and motion, against the formulas.
#include "effects/fixture.h"

#include "base/hash.h"
#include "effects/vector.h"
#include "effects_test_shaders.h"
#include "stage/particles_motion.h"

enum {
    COUNT = 3001
};

// Position and life left; velocity and life at birth.
typedef struct {
    const vec4s *positions, *velocities;
} Cloud;

static Player *play_cloud(uint32_t seed, const char *arguments) {
    return play((PlayerDesc){.seed = seed}, "stage().particles(count: %d, %s).stageRender()", COUNT,
                arguments);
}

static Cloud cloud_at(Player *player, double age) {
    run_to(player, age);
    return (Cloud){dump_of(player, "particles.position").data,
                   dump_of(player, "particles.velocity").data};
}

static const vec4s *wind_at(const Player *player, const vec4s *positions) {
    ParticleMotion motion = {.noise_scale = 0.02F,
                             .persistence = 0.05F,
                             .speed = 1,
                             .seed = hash_pair(effect_called(player, "particles")->seed, 0)};
    return run_probe((Probe){.shader = &probe_wind_comp, .values = BYTES(motion)}, positions,
                     COUNT);
}

// With a life of at most one tick, every particle is at its home on every tick.
static const vec4s *homes(void) {
    return cloud_at(play_cloud(0, "follow: none, maxLife: 1"), 1).positions;
}

static void homes_fill_a_shell_evenly(void **state) {
    const vec4s *home = homes();
    double nearest = INFINITY, farthest = 0;
    Vector mean = {0}, spread = {0};
    for (size_t i = 0; i < COUNT; i++) {
        Vector p = vector_of(home[i].raw), d = unit(p);
        nearest = fmin(nearest, length(p));
        farthest = fmax(farthest, length(p));
        mean = plus(mean, scaled(d, 1.0 / COUNT));
        spread = plus(spread, scaled((Vector){d.x * d.x, d.y * d.y, d.z * d.z}, 3.0 / COUNT));
    }
    assert_between(nearest, 24.99, 25.5);
    assert_between(farthest, 49.5, 50.01);
    assert_near(length(mean), 0, 0.05);
    assert_near(distance(spread, (Vector){1, 1, 1}), 0, 0.08);
}

static void first_lives_span_5_to_100_per_cent(void **state) {
    Cloud cloud = cloud_at(play_cloud(0, "follow: none"), 1);
    double shortest = INFINITY, longest = 0;
    for (size_t i = 0; i < COUNT; i++) {
        assert_near(cloud.positions[i].w, cloud.velocities[i].w - 1, 1e-5);
        shortest = fmin(shortest, cloud.velocities[i].w);
        longest = fmax(longest, cloud.velocities[i].w);
    }
    assert_between(shortest, 2.999, 3.2);
    assert_between(longest, 59.8, 60.001);
}

static void a_tick_matches_the_update_formula(void **state) {
    const Vector emitter = {30, -20, 10};
    const vec4s *home = homes();
    Player *player = play_cloud(0, "follow: none, position: [30, -20, 10]");
    Cloud old = cloud_at(player, 40), new = cloud_at(player, 41);
    const vec4s *wind = wind_at(player, old.positions);

    size_t reborn = 0;
    for (size_t i = 0; i < COUNT; i++) {
        Vector p = vector_of(old.positions[i].raw);
        Vector v = scaled(plus(vector_of(old.velocities[i].raw), vector_of(wind[i].raw)), 0.4);
        float life = old.positions[i].w - 1, first_life = old.velocities[i].w;
        if (life <= 0) {
            p = plus(vector_of(home[i].raw), emitter);
            assert_true(new.velocities[i].w != first_life);
            life = first_life = new.velocities[i].w;
            assert_between(life, 2.999, 60.001);
            reborn++;
        } else {
            p = plus(p, plus(v, scaled(minus(emitter, p), 1.0 / 1000)));
        }
        assert_near(distance(vector_of(new.velocities[i].raw), v), 0, 1e-5);
        assert_near(distance(vector_of(new.positions[i].raw), p), 0, 5e-5);
        assert_near(new.positions[i].w, life, 0);
        assert_near(new.velocities[i].w, first_life, 0);
    }
    assert_in_range(reborn, COUNT / 60, COUNT / 15);
}

// One cloud spans only a few eddies, so this takes the mean of several.
static void the_typical_speed_is_about_one_unit_a_tick(void **state) {
    const uint32_t seeds = 6;
    double speed = 0;
    for (uint32_t seed = 0; seed < seeds; seed++) {
        Cloud cloud = cloud_at(play_cloud(seed, "follow: none"), 20);
        for (size_t i = 0; i < COUNT; i++) {
            speed += length(vector_of(cloud.velocities[i].raw)) / (COUNT * seeds);
        }
    }
    print_message("mean speed %.3f\n", speed);
    assert_near(speed, 1, 0.2);
}

static void the_emitter_eases_halfway_to_the_pointer_each_tick(void **state) {
    Player *player = play_cloud(0, "radius: 0, maxLife: 1");
    player->world.pointer = (Pointer){.present = true, .position = {{0.5F, 0.5F}}};
    run_to(player, 1);

    player->world.pointer.position = (vec2s){{0.75F, 0}};
    double half_height = 375 * tan(TAU * 25 / 360);
    Vector goal = {0.5 * half_height * 64 / 36, half_height, 0};
    for (int ticks = 1; ticks <= 4; ticks++) {
        Vector emitter = vector_of(cloud_at(player, 1 + ticks).positions[0].raw);
        assert_near(distance(emitter, scaled(goal, 1 - pow(0.5, ticks))), 0, 1e-3);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(homes_fill_a_shell_evenly),
        scene_test(first_lives_span_5_to_100_per_cent),
        scene_test(a_tick_matches_the_update_formula),
        scene_test(the_typical_speed_is_about_one_unit_a_tick),
        scene_test(the_emitter_eases_halfway_to_the_pointer_each_tick),
    };
    return run_device_tests(tests);
}
