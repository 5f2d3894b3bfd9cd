// thread.h for Windows. The calls whose results are dropped fail only if misused.
#include "base/os/windows/win32.h"

#include <errno.h>
#include <process.h>
#include <stdlib.h>
#include <string.h>

#include "base/error.h"
#include "base/memory.h"
#include "base/thread.h"

struct Thread {
    HANDLE handle;
    void (*run)(void *context);
    void *context;
};

struct Monitor {
    SRWLOCK lock;
    CONDITION_VARIABLE changed;
};

static unsigned __stdcall run_thread(void *argument) {
    const Thread *thread = argument;
    thread->run(thread->context);
    return 0;
}

Thread *thread_start(void (*run)(void *context), void *context) {
    Thread *thread = allocate(1, sizeof *thread);
    if (!thread) {
        return NULL;
    }
    *thread = (Thread){.run = run, .context = context};
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the C runtime gives handles as integers
    thread->handle = (HANDLE)_beginthreadex(NULL, 0, run_thread, thread, 0, NULL);
    if (!thread->handle) {
        error_set(ERROR_RUNTIME, "cannot start a thread: %s", strerror(errno));
        free(thread);
        return NULL;
    }
    return thread;
}

void thread_join(Thread *thread) {
    (void)WaitForSingleObject(thread->handle, INFINITE);
    (void)CloseHandle(thread->handle);
    free(thread);
}

size_t thread_processor_count(void) {
    SYSTEM_INFO system;
    GetSystemInfo(&system);
    return MAX(system.dwNumberOfProcessors, 1);
}

Monitor *monitor_create(void) {
    Monitor *monitor = allocate(1, sizeof *monitor);
    if (monitor) {
        *monitor = (Monitor){SRWLOCK_INIT, CONDITION_VARIABLE_INIT};
    }
    return monitor;
}

void monitor_destroy(Monitor *monitor) {
    free(monitor);
}

void monitor_enter(Monitor *monitor) {
    AcquireSRWLockExclusive(&monitor->lock);
}

void monitor_leave(Monitor *monitor) {
    ReleaseSRWLockExclusive(&monitor->lock);
}

void monitor_wait(Monitor *monitor) {
    (void)SleepConditionVariableSRW(&monitor->changed, &monitor->lock, INFINITE, 0);
}

void monitor_wake_all(Monitor *monitor) {
    WakeAllConditionVariable(&monitor->changed);
}
