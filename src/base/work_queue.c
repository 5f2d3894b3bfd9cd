#include "base/work_queue.h"

#include <stdlib.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/thread.h"

struct WorkQueue {
    WorkQueueDesc desc;
    Monitor *monitor;             // guards the next three lines
    uint64_t sent, started, done; // counts of jobs
    bool is_closing, has_failed;
    SavedError error;
    size_t thread_count;
    Thread *threads[];
};

static void *job_at(const WorkQueue *queue, uint64_t number) {
    return (char *)queue->desc.jobs + number % queue->desc.capacity * queue->desc.job_size;
}

// From inside the monitor, which it leaves for the step. Once a job has failed, it does nothing.
static bool take_step(WorkQueue *queue, WorkStep *step, uint64_t number) {
    if (queue->has_failed) {
        return false;
    }
    monitor_leave(queue->monitor);
    bool ok = step(queue->desc.context, job_at(queue, number), number);
    monitor_enter(queue->monitor);
    return ok;
}

static void do_job(WorkQueue *queue, uint64_t number) {
    bool is_prepared = take_step(queue, queue->desc.prepare, number);
    while (queue->done < number) {
        monitor_wait(queue->monitor);
    }
    if (!(is_prepared && take_step(queue, queue->desc.finish, number)) && !queue->has_failed) {
        queue->has_failed = true;
        queue->error = error_save();
    }
    queue->done++;
    monitor_wake_all(queue->monitor);
}

static void work(void *context) {
    WorkQueue *queue = context;
    monitor_enter(queue->monitor);
    while (!queue->is_closing || queue->started < queue->sent) {
        if (queue->started < queue->sent) {
            do_job(queue, queue->started++);
        } else {
            monitor_wait(queue->monitor);
        }
    }
    monitor_leave(queue->monitor);
}

WorkQueue *work_queue_create(const WorkQueueDesc *desc) {
    WorkQueue *queue = allocate(1, sizeof *queue + desc->thread_count * sizeof(Thread *));
    if (!queue) {
        return NULL;
    }
    queue->desc = *desc;
    queue->monitor = monitor_create();
    if (!queue->monitor) {
        free(queue);
        return NULL;
    }
    while (queue->thread_count < desc->thread_count) {
        Thread *thread = thread_start(work, queue);
        if (!thread) {
            (void)work_queue_close(queue); // it has had no job to fail
            return NULL;
        }
        queue->threads[queue->thread_count++] = thread;
    }
    return queue;
}

void *work_queue_reserve(WorkQueue *queue) {
    monitor_enter(queue->monitor);
    while (queue->sent - queue->done == queue->desc.capacity) {
        monitor_wait(queue->monitor);
    }
    void *job = queue->has_failed ? NULL : job_at(queue, queue->sent);
    if (!job) {
        error_restore(&queue->error);
    }
    monitor_leave(queue->monitor);
    return job;
}

void work_queue_send(WorkQueue *queue) {
    monitor_enter(queue->monitor);
    queue->sent++;
    monitor_wake_all(queue->monitor);
    monitor_leave(queue->monitor);
}

bool work_queue_close(WorkQueue *queue) {
    if (!queue) {
        return true;
    }
    monitor_enter(queue->monitor);
    queue->is_closing = true;
    monitor_wake_all(queue->monitor);
    monitor_leave(queue->monitor);
    for (size_t i = 0; i < queue->thread_count; i++) {
        thread_join(queue->threads[i]);
    }
    bool ok = !queue->has_failed;
    if (!ok) {
        error_restore(&queue->error);
    }
    monitor_destroy(queue->monitor);
    free(queue);
    return ok;
}
