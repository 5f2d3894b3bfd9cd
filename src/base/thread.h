// Threads, and the one way that they wait for each other. Most work wants work_queue.h instead.
#pragma once

#include "base/base.h"

typedef struct Thread Thread;

Thread *thread_start(void (*run)(void *context), void *context);
void thread_join(Thread *thread); // and frees it

size_t thread_processor_count(void); // at least 1

// A lock with a condition. NULL is safe to destroy.
typedef struct Monitor Monitor;

Monitor *monitor_create(void);
void monitor_destroy(Monitor *monitor);
void monitor_enter(Monitor *monitor);
void monitor_leave(Monitor *monitor);

// Both are for the thread that is inside. Waiting lets others in, and may end for no reason.
void monitor_wait(Monitor *monitor);
void monitor_wake_all(Monitor *monitor);
