// A benchmark's JSON, cut or damaged at every byte. tests/cli/test_compare.py has the verdicts.
#include "base/scratch.h"

#include "base/hash.h"
#include "bench/comparison.h"

static const char report[] =
    "{\"context\": {\"device\": \"a\", \"scenes\": {\"s\": \"solid()\"},\n"
    "             \"sampling\": {\"s\": {\"first_tick\": 1, \"group_sizes\": {}}}},\n"
    " \"benchmarks\": [\n"
    "  {\"name\": \"s/frame\", \"real_time\": 1.5, \"time_unit\": \"ms\"},\n"
    "  {\"name\": \"s/frame\", \"real_time\": 2e-1, \"time_unit\": \"s\"},\n"
    "  {\"name\": \"s/frame_median\", \"run_name\": \"s/frame\", \"run_type\": \"aggregate\",\n"
    "   \"fastest\": 1, \"time_unit\": \"ms\"}]}";

static void every_cut_is_refused(void **state) {
    for (size_t size = 0; size < strlen(report); size++) {
        assert_succeeds(file_write("cut.json", &(Bytes){report, size}, 1));
        Results results;
        assert_fails(results_read(&results, "cut.json"), ERROR_INPUT,
                     "cut.json is not JSON, or is cut short");
        results_destroy(&results);
    }
}

static void compare(const Results *older, const Results *newer) {
    Comparison comparison;
    Text text = {0};
    assert_succeeds(comparison_create(&comparison, older, newer, (Tolerance){0.25, 0}));
    results_list_differences(older, newer, &text);
    comparison_table(&comparison, &text);
    assert_true(text_is_utf8(text.data));
    text_destroy(&text);
    comparison_destroy(&comparison);
}

static void damage_to_any_byte_compares_or_is_refused(void **state) {
    Results sound, results;
    assert_succeeds(scratch_write("sound.json", report) && results_read(&sound, "sound.json"));
    for (uint32_t round = 0; round < 4 * strlen(report); round++) {
        char damaged[sizeof report];
        memcpy(damaged, report, sizeof report);
        damaged[round / 4] = (char)pcg(round);
        assert_succeeds(file_write("bad.json", &(Bytes){damaged, strlen(report)}, 1));
        if (results_read(&results, "bad.json")) {
            compare(&sound, &results);
        } else {
            assert_contains(error_message(), "bad.json");
            assert_int_equal(error_kind(), ERROR_INPUT);
        }
        results_destroy(&results);
    }
    results_destroy(&sound);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        scratch_test(every_cut_is_refused),
        scratch_test(damage_to_any_byte_compares_or_is_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
