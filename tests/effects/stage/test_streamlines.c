// The traced strands and their frames, against integration in double precision.
#include "effects/fixture.h"

#include "eddy_shaders.h"
#include "effects/reference.h"
#include "effects/stage/streamlines_draw.h"

enum {
    SIDE = 7,
    STRANDS = SIDE * SIDE
};

typedef struct {
    uint32_t segments;
    const float *positions, *normals;
    Noise copies[3];
    double noise_scale;
    bool bitangent;
} Traced;

static Traced trace(uint32_t segments, double step, const char *arguments) {
    // Behind the camera and with no shadows, so that the driver has next to nothing to draw.
    Player *player = play((PlayerDesc){0},
                          "stage(room: false, shadows: false).streamlines(%d, %u, %.9f, spacing: "
                          "0.7, position: [0, 0, 9000], %s).stageRender()",
                          STRANDS, segments, step, arguments);
    show_at(player, 1);
    const Strands *strands = &((Bundle *)effect_called(player, "streamlines")->state)->strands;
    Traced traced = {
        .segments = segments,
        .positions = dump_of(player, "streamlines.position").data,
        .normals = dump_of(player, "streamlines.normal").data,
        .noise_scale = strands->noise_scale,
        .bitangent = strstr(arguments, "bitangent"),
    };
    for (int i = 0; i < 3; i++) {
        const int *cell = strands->noise_cells[i].raw;
        traced.copies[i] = (Noise){{(uint32_t)cell[0], (uint32_t)cell[1], (uint32_t)cell[2]},
                                   vector_of(strands->noise_offsets[i].raw)};
    }
    return traced;
}

static Vector point(const Traced *traced, uint32_t strand, uint32_t along) {
    return vector_of(traced->positions + 3 * (strand * (traced->segments + 1) + along));
}

static Vector normal(const Traced *traced, uint32_t strand, uint32_t along) {
    return vector_of(traced->normals + 3 * (strand * (traced->segments + 1) + along));
}

static Vector flow(const Traced *traced, Vector p) {
    p = scaled(p, traced->noise_scale);
    return traced->bitangent ? cross(reference_gradient(traced->copies[0], p),
                                     reference_gradient(traced->copies[1], p))
                             : reference_curl(traced->copies, p);
}

// Kutta's 3/8 rule, which is none of the shader's three.
static Vector follow(const Traced *traced, Vector p, double time) {
    const int steps = 64;
    double h = time / steps;
    for (int i = 0; i < steps; i++) {
        Vector a = scaled(flow(traced, p), h);
        Vector b = scaled(flow(traced, plus(p, scaled(a, 1.0 / 3))), h);
        Vector c = scaled(flow(traced, plus(p, minus(b, scaled(a, 1.0 / 3)))), h);
        Vector d = scaled(flow(traced, plus(p, plus(minus(a, b), c))), h);
        p = plus(p, scaled(plus(plus(a, d), scaled(plus(b, c), 3)), 1.0 / 8));
    }
    return p;
}

static void strands_start_on_a_centred_grid_and_step_along_their_field(void **state) {
    const char *const fields[] = {"field: curl, integrator: euler",
                                  "field: bitangent, integrator: euler"};
    for (size_t f = 0; f < COUNT_OF(fields); f++) {
        Traced traced = trace(8, 0.25, fields[f]);
        for (uint32_t s = 0; s < STRANDS; s++) {
            uint32_t row = s / SIDE;
            Vector start = {0.7 * (s % SIDE - 3.0), 0.7 * (row - 3.0), 0};
            assert_near(distance(point(&traced, s, 0), start), 0, 1e-6);
            for (uint32_t i = 0; i < traced.segments; i++) {
                Vector p = point(&traced, s, i);
                Vector next = plus(p, scaled(flow(&traced, p), 0.25));
                assert_near(distance(point(&traced, s, i + 1), next), 0, 1e-5);
            }
        }
    }
}

// Halving the step divides the error by 2 to the order.
static void expect_order(const char *integrator, uint32_t segments, double order) {
    const double time = 2;
    Traced coarse = trace(segments, time / segments, integrator);
    Traced fine = trace(2 * segments, time / segments / 2, integrator);
    double mean = 0;
    for (uint32_t s = 0; s < STRANDS; s++) {
        Vector truth = follow(&coarse, point(&coarse, s, 0), time);
        mean += log2(distance(point(&coarse, s, segments), truth) /
                     distance(point(&fine, s, 2 * segments), truth)) /
                STRANDS;
    }
    print_message("%s has order %.2f\n", integrator, mean);
    assert_near(mean, order, 0.4);
}

static void the_integrators_have_orders_1_2_and_4(void **state) {
    expect_order("integrator: euler", 32, 1);
    expect_order("integrator: rk2", 16, 2);
    expect_order("integrator: rk4", 4, 4); // finer steps would drown in rounding
}

static void normalize_makes_every_step_the_same_length(void **state) {
    const char *const integrators[] = {"euler", "rk2", "rk4"};
    for (size_t k = 0; k < COUNT_OF(integrators); k++) {
        Traced traced =
            trace(16, 0.1, name_of("normalize: true, integrator: %s", integrators[k]).text);
        for (uint32_t i = 0; i < STRANDS * 16; i++) {
            assert_near(
                distance(point(&traced, i / 16, i % 16), point(&traced, i / 16, i % 16 + 1)), 0.1,
                1e-5);
        }
    }
}

static Vector tangent(const Traced *traced, uint32_t strand, uint32_t along) {
    return unit(minus(point(traced, strand, MIN(along + 1, traced->segments)),
                      point(traced, strand, along ? along - 1 : 0)));
}

// The smallest rotation that takes one unit vector to another, by Rodrigues' formula.
static Vector rotated(Vector v, Vector from, Vector to) {
    Vector axis = cross(from, to);
    double cosine = dot(from, to);
    return plus(plus(scaled(v, cosine), cross(axis, v)), scaled(axis, dot(axis, v) / (1 + cosine)));
}

static void frames_are_perpendicular_and_do_not_twist(void **state) {
    Traced traced = trace(256, 0.03, "integrator: rk2");
    double worst = 0, least_turning = INFINITY;
    for (uint32_t s = 0; s < STRANDS; s++) {
        Vector carried = normal(&traced, s, 0);
        double turning = 0;
        for (uint32_t i = 1; i <= traced.segments; i++) {
            Vector from = tangent(&traced, s, i - 1), to = tangent(&traced, s, i);
            carried = rotated(carried, from, to);
            turning += distance(from, to);
            assert_near(length(normal(&traced, s, i)), 1, 1e-4);
            assert_near(dot(normal(&traced, s, i), to), 0, 1e-3);
            worst = fmax(worst, distance(normal(&traced, s, i), carried));
        }
        least_turning = fmin(least_turning, turning);
    }
    print_message("twist of at most %.4f radians\n", worst);
    assert_true(least_turning > 1); // straight strands would prove nothing
    assert_near(worst, 0, 0.01);
}

static void steps_of_no_length_make_no_nan(void **state) {
    const Traced still[] = {trace(4, 0, "integrator: rk2"),
                            trace(4, 0, "normalize: true, integrator: rk4")};
    for (size_t k = 0; k < COUNT_OF(still); k++) {
        for (uint32_t i = 0; i < STRANDS * 5; i++) {
            assert_near(distance(point(&still[k], i / 5, i % 5), point(&still[k], i / 5, 0)), 0, 0);
            assert_near(length(normal(&still[k], i / 5, i % 5)), 1, 1e-4);
        }
    }
}

static void a_runaway_strand_stays_finite(void **state) {
    Traced traced = trace(40, 10, "swirl: 100");
    for (uint32_t i = 0; i < STRANDS * 41; i++) {
        assert_true(isfinite(length(point(&traced, i / 41, i % 41))));
    }
}

// lavapipe ends a shader's loops after about 65535 turns in all, without a word.
static void the_longest_strand_is_traced_to_its_end(void **state) {
    Traced traced = trace(16384, 0.001, "normalize: true, integrator: rk4");
    for (uint32_t s = 0; s < STRANDS; s++) {
        assert_near(distance(point(&traced, s, 16383), point(&traced, s, 16384)), 0.001, 1e-5);
    }
}

// No seed gives a field of zero, but two equal copies do: their gradients are parallel.
static void a_field_of_zero_makes_no_nan(void **state) {
    Graph *graph = fixture_graph();
    Strands strands = {.count = 1, .segments = 4, .grid_side = 1, .step = 0.1F, .spacing = 1};
    Resource *points = graph_buffer(graph, "points", LIFETIME_STATE, 5 * sizeof(vec4s));
    Binding lens = graph_uniforms(graph, BYTES((Lens){0}));
    graph_compute(graph,
                  &(ComputePass){
                      .name = "trace",
                      .shader = &streamlines_trace_comp,
                      .specialization = {FIELD_BITANGENT, INTEGRATOR_RK4, true},
                      .bindings = {lens, graph_uniforms(graph, BYTES(strands)), write_only(points),
                                   write_only(graph_buffer(graph, "frames", LIFETIME_FRAME, 256)),
                                   write_only(graph_buffer(graph, "shapes", LIFETIME_FRAME, 256))},
                      .invocations = {1},
                  });
    assert_succeeds(graph_submit(graph, (PresentSync){0}));
    const vec4s *traced = fixture_download(graph, points);
    assert_near(length(vector_of(traced[4].raw)), 0, 0.401); // rounding may leave a direction
}

// A GPU shares each step among a team. 49 strands leave spare teams in the last workgroup.
static void teams_trace_the_same_strands(void **state) {
    VkPhysicalDeviceType *type = &((Device *)fixture_device())->adapter.properties.deviceType;
    const VkPhysicalDeviceType real_type = *type;
    const char *const flows[] = {"field: curl, integrator: rk2",
                                 "field: bitangent, integrator: rk4"};
    for (size_t f = 0; f < COUNT_OF(flows); f++) {
        *type = VK_PHYSICAL_DEVICE_TYPE_CPU;
        Traced alone = trace(9, 0.1, flows[f]);
        *type = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
        Traced in_teams = trace(9, 0.1, flows[f]);
        *type = real_type;
        for (uint32_t i = 0; i < STRANDS * 10; i++) {
            assert_near(distance(point(&alone, i / 10, i % 10), point(&in_teams, i / 10, i % 10)),
                        0, 1e-5);
        }
    }
}

// Each strand runs straight across the view, so it needs only its caps and the ends of its spans.
static void straight_strands_list_few_rings_in_order(void **state) {
    for (uint32_t segments = 5; segments <= 8; segments++) {
        Player *player = play((PlayerDesc){0},
                              "stage(room: false, shadows: false).streamlines(%d, %u, 0.0001, "
                              "radius: 0.001, drift: [100, 0, 0], noiseScale: 0).stageRender()",
                              STRANDS, segments);
        graph_make_serial(player->graph); // which keeps the list's memory to itself
        show_at(player, 1);
        const Bundle *bundle = effect_called(player, "streamlines")->state;
        const VkDrawIndirectCommand *draws = fixture_download(player->graph, bundle->draws);
        const uint32_t *list = fixture_download(player->graph, bundle->list);
        const uint32_t rings[] = {0, 1, 5, segments + 1, segments + 2}, each = COUNT_OF(rings);
        assert_int_equal(draws[SHAPE_TUBE].vertexCount, 0);
        assert_int_equal(draws[SHAPE_RIBBON].vertexCount, 2 * STRANDS * each);
        for (uint32_t i = 0; i < STRANDS * each; i++) {
            assert_int_equal(list[i], i / each * STRAND_RINGS(segments) + rings[i % each]);
        }
    }
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scene_test(strands_start_on_a_centred_grid_and_step_along_their_field),
        scene_test(the_integrators_have_orders_1_2_and_4),
        scene_test(normalize_makes_every_step_the_same_length),
        scene_test(frames_are_perpendicular_and_do_not_twist),
        scene_test(steps_of_no_length_make_no_nan),
        scene_test(a_runaway_strand_stays_finite),
        scene_test(the_longest_strand_is_traced_to_its_end),
        scene_test(a_field_of_zero_makes_no_nan),
        scene_test(teams_trace_the_same_strands),
        scene_test(straight_strands_list_few_rings_in_order),
    };
    return run_device_tests(tests);
}
