// The parts of the input are the two files of `eddy compare`.
#include "fuzz.h"

#include <math.h>

#include "bench/comparison.h"

// Returns whether it had anything to report.
static bool compare(const Results *older, const Results *newer) {
    Text warnings = {0}, table = {0};
    results_list_differences(older, newer, &warnings);
    Comparison comparison;
    require(comparison_create(&comparison, older, newer, (Tolerance){0.25, 0.02}));
    for (size_t i = 0; i < comparison.count; i++) {
        require(comparison.changes[i].p_value >= 0 && comparison.changes[i].p_value <= 1);
    }
    comparison_table(&comparison, &table);
    require(text_is_utf8(table.data) && text_is_utf8(warnings.data ? warnings.data : ""));
    size_t unchanged = comparison.tally[VERDICT_SAME] + comparison.tally[VERDICT_SMALL];
    bool differs = warnings.length > 0 || unchanged < comparison.count;
    comparison_destroy(&comparison);
    text_destroy(&table);
    text_destroy(&warnings);
    return differs;
}

void fuzz(Arena *arena, Bytes input) {
    serve_file("old.json", take_part(arena, &input));
    serve_file("new.json", take_part(arena, &input));
    Results older = {0}, newer = {0};
    if (accepted(results_read(&older, "old.json"))) {
        for (size_t i = 0; i < older.rows.count; i++) {
            require(isfinite(older.rows.items[i].median));
        }
        require(!compare(&older, &older));
        if (accepted(results_read(&newer, "new.json"))) {
            compare(&older, &newer);
        }
    }
    results_destroy(&older);
    results_destroy(&newer);
}
