// Jobs overlap, end in order, and stop at a failure as one thread would.
#include <stdatomic.h>

#include "base/error.h"
#include "base/system.h"
#include "base/work_queue.h"
#include "testing.h"

enum {
    THREADS = 3,
    CAPACITY = 5,
    JOBS = 500,
    NEVER = JOBS,
    PATIENCE_SECONDS = 60,
};

typedef struct {
    uint64_t fails_to_prepare, fails_to_finish;
    atomic_uint prepared;
    uint64_t results[JOBS];
    size_t finished;
} Work;

// The first job ends only after the others that started with it, which must then wait their turn.
static bool square(void *context, void *job, uint64_t number) {
    Work *work = context;
    double deadline = system_seconds() + PATIENCE_SECONDS;
    while (number == 0 && atomic_load(&work->prepared) < THREADS - 1) {
        if (system_seconds() > deadline) {
            return failure("the jobs did not overlap");
        }
    }
    *(uint64_t *)job *= *(uint64_t *)job;
    atomic_fetch_add(&work->prepared, 1);
    return number < work->fails_to_prepare || reject("cannot prepare %u", (unsigned)number);
}

static bool keep(void *context, void *job, uint64_t number) {
    Work *work = context;
    if (number == work->fails_to_finish) {
        return failure("cannot finish %u", (unsigned)number);
    }
    work->results[work->finished++] = *(uint64_t *)job;
    return true;
}

static bool run(Work work, size_t expected) {
    uint64_t jobs[CAPACITY], sent = 0;
    WorkQueue *queue = work_queue_create(
        &(WorkQueueDesc){THREADS, jobs, CAPACITY, sizeof *jobs, square, keep, &work});
    assert_non_null(queue);
    for (uint64_t *job; sent < JOBS && (job = work_queue_reserve(queue)); sent++) {
        *job = sent + 7;
        work_queue_send(queue);
    }
    error_set(ERROR_LOCATED, "none");
    bool ok = work_queue_close(queue);
    assert_in_range(sent, expected, expected + CAPACITY);
    assert_int_equal(work.finished, expected);
    for (size_t i = 0; i < expected; i++) {
        assert_int_equal(work.results[i], (i + 7) * (i + 7));
    }
    return ok;
}

static void every_job_is_finished_in_order(void **state) {
    assert_true(run((Work){.fails_to_prepare = NEVER, .fails_to_finish = NEVER}, JOBS));
    assert_string_equal(error_message(), "none");
}

static void the_first_failure_ends_the_work_and_is_reported(void **state) {
    assert_false(run((Work){.fails_to_prepare = 1, .fails_to_finish = NEVER}, 1));
    assert_string_equal(error_message(), "cannot prepare 1");
    assert_int_equal(error_kind(), ERROR_INPUT);
    assert_false(run((Work){.fails_to_prepare = 41, .fails_to_finish = 40}, 40));
    assert_string_equal(error_message(), "cannot finish 40");
    assert_false(run((Work){.fails_to_prepare = NEVER, .fails_to_finish = JOBS - 1}, JOBS - 1));
    assert_int_equal(error_kind(), ERROR_RUNTIME);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_job_is_finished_in_order),
        cmocka_unit_test(the_first_failure_ends_the_work_and_is_reported),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
