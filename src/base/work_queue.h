// A bounded queue of jobs for worker threads. Jobs are prepared side by side, then finished one at
// a time in the order that they were sent. After a failure, every earlier job is still finished and
// no later one is, just as if one thread had done it all.
#pragma once

#include "base/base.h"

// `number` counts the jobs from 0.
typedef bool WorkStep(void *context, void *job, uint64_t number);

typedef struct {
    size_t thread_count;
    void *jobs; // borrowed: a ring of `capacity` jobs, which are used again and again
    size_t capacity, job_size;
    WorkStep *prepare, *finish;
    void *context;
} WorkQueueDesc;

typedef struct WorkQueue WorkQueue;

WorkQueue *work_queue_create(const WorkQueueDesc *desc);

// Waits for a free job, to fill and send. NULL, with its error, once a job has failed.
void *work_queue_reserve(WorkQueue *queue);
void work_queue_send(WorkQueue *queue);

// Waits for the jobs that were sent, and frees the queue. False, with its error, if one failed.
// NULL is safe to close.
bool work_queue_close(WorkQueue *queue);
