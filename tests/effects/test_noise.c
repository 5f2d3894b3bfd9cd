// The hashes, the noise and the fields made of it, called directly through probe shaders.
#include "effects/fixture.h"

#include "base/hash.h"
#include "effects/reference.h"
#include "effects_test_shaders.h"
#include "stage/particles_motion.h"
#include "stage/streamlines.h"

enum {
    POINTS = 512
};

// On a grid of 1/1024 in a cube round the origin, so that small steps from them are exact.
static vec4s *scattered_points(float reach) {
    vec4s *points = fixture_allocate(POINTS, sizeof *points);
    for (uint32_t i = 0; i < 3 * POINTS; i++) {
        double place = (2 * reference_unit(reference_pcg(i)) - 1) * reach;
        points[i / 3].raw[i % 3] = (float)(round(place * 1024) / 1024);
    }
    return points;
}

static vec4s *probe_beside(Probe probe, const vec4s *points, int axis, float step) {
    vec4s *moved = fixture_allocate(POINTS, sizeof *moved);
    for (size_t i = 0; i < POINTS; i++) {
        moved[i] = points[i];
        moved[i].raw[axis] += step;
    }
    return run_probe(probe, moved, POINTS);
}

static Probe noise_probe(const Cell *origin) {
    return (Probe){.shader = &probe_noise_comp, .values = BYTES(*origin)};
}

static void the_hashes_give_the_same_bits_on_host_and_device(void **state) {
    assert_int_equal(reference_pcg(0), 129708002);
    assert_int_equal(reference_pcg(1), 2831084092);

    uint32_t inputs[POINTS][4] = {{0, 0, 0, 0}, {UINT32_MAX, UINT32_MAX, UINT32_MAX, UINT32_MAX}};
    for (uint32_t i = 8; i < 4 * POINTS; i++) {
        inputs[i / 4][i % 4] = reference_pcg(i) >> (i % 31);
    }
    uint32_t(*hashed)[4] = run_probe((Probe){.shader = &probe_hash_comp}, inputs, POINTS);
    for (size_t i = 0; i < POINTS; i++) {
        Cell cell = reference_pcg3d((Cell){inputs[i][0], inputs[i][1], inputs[i][2]});
        uint32_t expected[4] = {cell.x, cell.y, cell.z, reference_pcg(inputs[i][3])};
        assert_memory_equal(hashed[i], expected, sizeof expected);
        assert_int_equal(pcg(inputs[i][3]), expected[3]);
    }
}

static void noise_and_its_gradient_match_finite_differences(void **state) {
    const vec4s *points = scattered_points(4);
    const Cell origins[] = {{0, 0, 0}, {INT32_MAX, UINT32_MAX, 123456789}};
    for (size_t o = 0; o < COUNT_OF(origins); o++) {
        Noise noise = {.origin = origins[o]};
        const vec4s *found = run_probe(noise_probe(&origins[o]), points, POINTS);
        for (size_t i = 0; i < POINTS; i++) {
            Vector p = vector_of(points[i].raw);
            assert_near(found[i].w, reference_noise(noise, p), 2e-6);
            assert_near(distance(vector_of(found[i].raw), reference_gradient(noise, p)), 0, 1e-5);
        }
    }
}

static void noise_is_smooth_across_cell_walls_on_both_sides_of_zero(void **state) {
    const float step = 1.0F / 8192;
    const Cell origin = {0};
    for (int axis = 0; axis < 3; axis++) {
        vec4s *walls = scattered_points(3);
        for (size_t i = 0; i < POINTS; i++) {
            walls[i].raw[axis] = roundf(walls[i].raw[axis]);
        }
        const vec4s *before = probe_beside(noise_probe(&origin), walls, axis, -step);
        const vec4s *after = probe_beside(noise_probe(&origin), walls, axis, step);
        for (size_t i = 0; i < POINTS; i++) {
            assert_near(after[i].w - before[i].w, 2 * step * before[i].raw[axis], 2e-6);
            assert_near(distance(vector_of(before[i].raw), vector_of(after[i].raw)), 0, 1e-3);
        }
    }
}

static void curl_noise_is_the_curl_of_three_potentials(void **state) {
    const Cell origin = {7, 8, 9};
    const Noise potential[] = {{origin, .third = 1}, {origin, .third = 2}, {origin, .third = 3}};
    Probe probe = noise_probe(&origin);
    probe.option = true;
    const vec4s *points = scattered_points(4);
    const vec4s *found = run_probe(probe, points, POINTS);
    for (size_t i = 0; i < POINTS; i++) {
        Vector expected = reference_curl(potential, vector_of(points[i].raw));
        assert_near(distance(vector_of(found[i].raw), expected), 0, 2e-5);
    }
}

// The three terms of the divergence must cancel, to a small share of their size.
static void expect_no_divergence(Probe probe, float reach, float step) {
    const vec4s *points = scattered_points(reach);
    double divergence[POINTS] = {0}, typical_term = 0;
    for (int axis = 0; axis < 3; axis++) {
        const vec4s *before = probe_beside(probe, points, axis, -step);
        const vec4s *after = probe_beside(probe, points, axis, step);
        for (size_t i = 0; i < POINTS; i++) {
            double term = (after[i].raw[axis] - before[i].raw[axis]) / (2 * step);
            divergence[i] += term;
            typical_term += fabs(term) / (3 * POINTS);
        }
    }
    assert_true(typical_term > 0.1 / reach);
    for (size_t i = 0; i < POINTS; i++) {
        assert_near(divergence[i] / typical_term, 0, 0.02);
    }
}

static void both_streamline_fields_have_no_divergence(void **state) {
    const Strands strands = {
        .noise_cells = {{{0}}, {{100, -50, 7}}, {{-9, 31, 1000}}},
        .noise_offsets = {{{0.5F, 0.25F}}, {{0.125F, 0, 0.75F}}, {{0, 0.375F, 0.625F}}},
        .noise_scale = 0.5F,
    };
    Probe probe = {.shader = &probe_field_comp, .values = BYTES(strands)};
    probe.option = FIELD_CURL;
    expect_no_divergence(probe, 8, 1.0F / 256);
    probe.option = FIELD_BITANGENT;
    expect_no_divergence(probe, 8, 1.0F / 256);
}

static void the_particles_wind_has_no_divergence(void **state) {
    ParticleMotion motion = {
        .noise_scale = 0.02F, .persistence = 0.05F, .speed = 1, .seed = 0x89abcdef};
    expect_no_divergence((Probe){.shader = &probe_wind_comp, .values = BYTES(motion)}, 200,
                         1.0F / 16);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        device_test(the_hashes_give_the_same_bits_on_host_and_device),
        device_test(noise_and_its_gradient_match_finite_differences),
        device_test(noise_is_smooth_across_cell_walls_on_both_sides_of_zero),
        device_test(curl_noise_is_the_curl_of_three_potentials),
        device_test(both_streamline_fields_have_no_divergence),
        device_test(the_particles_wind_has_no_divergence),
    };
    return run_device_tests(tests);
}
