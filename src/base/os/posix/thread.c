// thread.h for Linux and its relatives. The calls whose results are dropped fail only if misused.
#define _POSIX_C_SOURCE 200809L // NOLINT(bugprone-reserved-identifier): POSIX chose the name

#include "base/thread.h"

#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "base/error.h"
#include "base/memory.h"

struct Thread {
    pthread_t id;
    void (*run)(void *context);
    void *context;
};

struct Monitor {
    pthread_mutex_t lock;
    pthread_cond_t changed;
};

static void *run_thread(void *argument) {
    const Thread *thread = argument;
    thread->run(thread->context);
    return NULL;
}

Thread *thread_start(void (*run)(void *context), void *context) {
    Thread *thread = allocate(1, sizeof *thread);
    if (!thread) {
        return NULL;
    }
    *thread = (Thread){.run = run, .context = context};
    int error = pthread_create(&thread->id, NULL, run_thread, thread);
    if (error) {
        free(thread);
        error_set(ERROR_RUNTIME, "cannot start a thread: %s", strerror(error));
        return NULL;
    }
    return thread;
}

void thread_join(Thread *thread) {
    (void)pthread_join(thread->id, NULL);
    free(thread);
}

size_t thread_processor_count(void) {
    long count = sysconf(_SC_NPROCESSORS_ONLN);
    return (size_t)MAX(count, 1);
}

Monitor *monitor_create(void) {
    Monitor *monitor = allocate(1, sizeof *monitor);
    if (monitor) {
        *monitor = (Monitor){PTHREAD_MUTEX_INITIALIZER, PTHREAD_COND_INITIALIZER};
    }
    return monitor;
}

void monitor_destroy(Monitor *monitor) {
    if (monitor) {
        (void)pthread_cond_destroy(&monitor->changed);
        (void)pthread_mutex_destroy(&monitor->lock);
        free(monitor);
    }
}

void monitor_enter(Monitor *monitor) {
    (void)pthread_mutex_lock(&monitor->lock);
}

void monitor_leave(Monitor *monitor) {
    (void)pthread_mutex_unlock(&monitor->lock);
}

void monitor_wait(Monitor *monitor) {
    (void)pthread_cond_wait(&monitor->changed, &monitor->lock);
}

void monitor_wake_all(Monitor *monitor) {
    (void)pthread_cond_broadcast(&monitor->changed);
}
