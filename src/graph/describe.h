// The frame that was submitted last, as it was really recorded, in words.
#pragma once

#include "base/memory.h"
#include "graph/graph.h"

// Stages, accesses and layouts have their Vulkan names without prefix and suffix, joined by '|'.
typedef struct {
    const char *src_stages, *src_access, *old_layout; // layouts are NULL for a buffer
    const char *dst_stages, *dst_access, *new_layout;
} BarrierWords;

typedef struct {
    const Resource *resource;
    bool reads, writes;
    bool is_dropped;             // it is drawn into and not stored
    const BarrierWords *barrier; // NULL if none was needed, or an earlier reader's serves
} AccessWords;

typedef struct {
    const char *name;
    const char *kind;       // "compute", "render", "clear", ...
    const char *work;       // such as "rain_step.comp, 1x1 groups of 64x1"
    const Shader **shaders; // each once
    size_t shader_count;
    AccessWords *accesses;
    size_t access_count;
    size_t batch; // in FrameWords.batches
} PassWords;

typedef struct {
    const PassWords *passes;
    size_t pass_count;
    size_t barrier_count; // all in one vkCmdPipelineBarrier2, before the first pass
} BatchWords;

typedef struct {
    PassWords *passes; // in the order that they run
    size_t pass_count;
    BatchWords *batches;
    size_t batch_count;
    const Resource **resources; // those that the passes use
    size_t resource_count;
    VkDeviceSize memory_bytes, unshared_bytes; // of those: shared memory once, and each in full
    uint64_t traffic_bytes;                    // each of them whole, for each read and each store
} FrameWords;

// The words live in the arena, and are good until the next graph_begin.
bool graph_describe(const Graph *graph, Arena *arena, FrameWords *frame);
