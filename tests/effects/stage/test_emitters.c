// Where particles are born, and how acceleration and the strands' field move them.
#include "effects/fixture.h"

#include "effects/vector.h"

enum {
    COUNT = 2000
};

static const vec4s *positions_at(Player *player, double age) {
    run_to(player, age);
    return dump_of(player, "particles.position").data;
}

// With a life of at most one tick, every particle is newborn on every tick.
static const vec4s *births(const char *arguments) {
    return positions_at(play((PlayerDesc){0},
                             "stage().particles(%d, follow: none, maxLife: 1, %s).stageRender()",
                             COUNT, arguments),
                        1);
}

static void shapes_are_filled_evenly(void **state) {
    const Vector axis = {0, 0.6, 0.8}, half = {10, 20, 40};
    const vec4s *ring = births("emitter: ring, radius: 30, extent: [0, 3, 4]");
    const vec4s *box = births("emitter: box, extent: [10, 20, 40]");
    const vec4s *line = births("emitter: line, extent: [10, 20, 40]");
    double ring_square = 0, box_square = 0, line_square = 0;
    Vector sum = {0};
    for (size_t i = 0; i < COUNT; i++) {
        Vector r = vector_of(ring[i].raw), b = vector_of(box[i].raw), l = vector_of(line[i].raw);
        double off_circle = hypot(length(cross(r, axis)) - 30, dot(r, axis));
        assert_between(off_circle, 0, 5.01);
        assert_true(fabs(b.x) <= half.x && fabs(b.y) <= half.y && fabs(b.z) <= half.z);
        assert_near(length(cross(l, unit(half))), 0, 1e-4);
        ring_square += off_circle * off_circle / COUNT;
        box_square += dot(b, b) / COUNT;
        line_square += dot(l, l) / COUNT;
        sum = plus(sum, plus(r, plus(b, l)));
    }
    // The second moments of a disc and of an interval.
    assert_near(ring_square, 25.0 / 2, 0.6);
    assert_near(box_square, dot(half, half) / 3, 40);
    assert_near(line_square, dot(half, half) / 3, 40);
    assert_near(length(sum) / COUNT, 0, 3);
}

static void acceleration_draws_a_parabola(void **state) {
    Player *player =
        play((PlayerDesc){0}, "stage().particles(1, maxLife: 100000, follow: none, speed: 0,"
                              " emitter: line, extent: [0, 0, 0], drift: [1, 2, 0],"
                              " acceleration: [0, -6, 3]).stageRender()");
    double ticks = 40, steps = ticks * (ticks + 1) / 2 / TICKS_PER_SECOND;
    Vector expected = {ticks, 2 * ticks - 6 * steps, 3 * steps};
    assert_near(distance(vector_of(positions_at(player, ticks)->raw), expected), 0, 1e-3);
}

// The top left quarter is three times as bright as the bottom right one, and the rest is black.
static void births_follow_the_pictures_light(void **state) {
    Pixels picture = pixels_filled((VkExtent2D){64, 36}, gray(0));
    for (uint32_t i = 0; i < 32 * 18; i++) {
        *pixel(picture, i % 32, i / 32) = gray(0.9F);
        *pixel(picture, 32 + i % 32, 18 + i / 32) = gray(0.3F);
    }
    give(picture);
    for (int has_room = 0; has_room < 2; has_room++) {
        Player *player = play((PlayerDesc){0},
                              "given().stage(room: %s).particles(%d, maxLife: 1, emitter: picture)"
                              ".stageRender()",
                              has_room ? "true" : "false", COUNT);
        const vec4s *born = positions_at(player, 2);
        double top_left = 0, bottom_right = 0, highest = 0;
        for (size_t i = 0; i < COUNT; i++) {
            assert_near(born[i].z, has_room ? -150 : 0, 1e-3);
            top_left += born[i].x < 0 && born[i].y > 0;
            bottom_right += born[i].x > 0 && born[i].y < 0;
            highest = fmax(highest, born[i].y);
        }
        assert_near(top_left / COUNT, 0.75, 0.04);
        assert_near(bottom_right / COUNT, 0.25, 0.04);
        assert_near(highest, 375 * tan(TAU * 25 / 360), 1);
    }
}

enum {
    STRANDS = 4,
    SEGMENTS = 400
};

// The stage has the strands 50 times as large, a quarter turn about z, and moved.
static Vector on_stage(const float *p) {
    return (Vector){10 - 50 * p[1], 20 + 50 * p[0], 30 + 50 * p[2]};
}

typedef struct {
    double gap, along; // from the nearest strand, and along that in segments
} OnStrand;

static OnStrand nearest_to(const float *points, vec4s position) {
    OnStrand best = {INFINITY, 0};
    for (size_t i = 0; i < (size_t)STRANDS * SEGMENTS; i++) {
        const float *from = points + 3 * (i + i / SEGMENTS);
        Vector chord = minus(on_stage(from + 3), on_stage(from));
        Vector offset = minus(vector_of(position.raw), on_stage(from));
        double t = fmin(fmax(dot(offset, chord) / dot(chord, chord), 0), 1);
        double gap = distance(offset, scaled(chord, t));
        best = gap < best.gap ? (OnStrand){gap, (double)(i % SEGMENTS) + t} : best;
    }
    return best;
}

static void a_rider_stays_on_the_strand_where_it_was_born(void **state) {
    static const char *const fields[] = {"normalize: true, swirl: 0.3",
                                         "field: bitangent, integrator: rk4, drift: [0, 0, 0.4]"};
    const size_t count = 50;
    for (size_t f = 0; f < COUNT_OF(fields); f++) {
        Player *player =
            play((PlayerDesc){.clock = 7},
                 "stage().streamlines(%d, %d, step: 0.01, spacing: 2, speed: 0, scale: 50,"
                 " rotation: [0, 0, 90], position: [10, 20, 30], %s)"
                 ".particles(%zu, maxLife: 100000, emitter: strands, ride: 1, speed: 0.75)"
                 ".stageRender()",
                 STRANDS, SEGMENTS, fields[f], count);
        const vec4s *early = positions_at(player, 1), *late = positions_at(player, 41);
        show_at(player, 41);
        const float *points = dump_of(player, "streamlines.position").data;
        size_t followed = 0;
        for (size_t i = 0; i < count; i++) {
            OnStrand start = nearest_to(points, early[i]), end = nearest_to(points, late[i]);
            if (start.along < SEGMENTS - 65) {
                assert_near(end.gap, 0, 0.05);
                assert_near(end.along - start.along, 40 * 0.75 / (50 * 0.01), 0.2);
                followed++;
            }
        }
        assert_in_range(followed, count / 2, count);
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(shapes_are_filled_evenly),
        scene_test(acceleration_draws_a_parabola),
        scene_test(births_follow_the_pictures_light),
        scene_test(a_rider_stays_on_the_strand_where_it_was_born),
    };
    return run_device_tests(tests);
}
