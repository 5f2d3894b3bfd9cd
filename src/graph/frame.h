// The graph's insides: a frame as it was declared, and as it was recorded.
#pragma once

#include "gpu/descriptors.h"
#include "graph/graph.h"
#include "graph/timing.h"

typedef struct {
    size_t first, count;
} Span;

// One dispatch or draw.
typedef struct {
    size_t pipeline; // in Graph.pipelines
    Binding bindings[MAX_BINDINGS];
    uint8_t constants[MAX_CONSTANT_BYTES];
    uint32_t constant_size;
    uint32_t counts[2]; // workgroups in x and y; vertices and instances; or indirect draws
    Resource *indirect;
    uint32_t indirect_offset;
    VkRect2D scissor;
    VkDescriptorSet set; // once it is prepared
} Call;

typedef struct {
    Resource *resource;
    Use use;
    // What was recorded for it.
    bool has_barrier;
    Barrier barrier;
} Access;

typedef enum {
    PASS_COMPUTE,
    PASS_RENDER,
    PASS_CLEAR,
    PASS_COPY,
    PASS_UPLOAD,
    PASS_DOWNLOAD,
    PASS_HAND_OVER, // only a barrier, to the display or the host
} PassKind;

typedef struct {
    Name name;
    const char *scope;
    PassKind kind;
    Span calls, accesses; // in Graph.calls and Graph.accesses
    RenderPass render;
    Resource *copied; // the resource that is cleared, copied to, uploaded or downloaded
    Resource *source; // of a copy
    VkBuffer staging; // the other end of an upload or download
    Items items;
    bool culled;
} Pass;

// A frame in flight.
typedef struct {
    Submission submission;
    Buffer uniforms;
    uint32_t uniform_bytes;
    ARRAY(Buffer) staging;
    ARRAY(PassTiming) timings;
    WorkQueries work;
    double begun_at, host_ms;
    uint64_t tag;
} Flight;

enum {
    UNIFORM_CAPACITY = 512 << 10
};

struct Graph {
    const Device *device;
    Resource *resources; // a list, in the order that they were first asked for
    Resource window;
    Resource spare; // handed out when a real one cannot be, so that callers need no check
    Resource *unread_color, *unread_depth;
    ARRAY(Pipeline) pipelines;
    DescriptorCache descriptors;

    Flight flights[FRAMES_IN_FLIGHT];
    Flight *flight; // the one being declared, or last submitted

    ARRAY(Pass) passes;
    ARRAY(Call) calls;
    ARRAY(Access) accesses;
    const char *scope;
    GroupSize *group_sizes;
    size_t group_size_count;
    bool failed; // this frame has
    bool broken; // a frame was recorded and not submitted, so no resource's history is true
    SavedError error;

    TimingListener *listener;
    void *listener_context;
    uint64_t tag;
    bool counts_work;
    uint64_t stamps[MAX_TIMESTAMPS];
};

Name graph_scoped(const Graph *graph, const char *name);

// Keeps the current error for graph_submit, unless `ok` or there is an earlier one. Returns `ok`.
bool graph_check(Graph *graph, bool ok);

// declare.c
Pass *graph_add_pass(Graph *graph, const char *name, PassKind kind); // NULL once failed
void graph_add_access(Graph *graph, Resource *resource, Use use);    // to the newest pass

// lookup.c
Resource *graph_find_resource(Graph *graph, Resource wanted);
bool graph_release_resource(Graph *graph, Resource *resource);

// stand_in.c
void graph_declare_stand_ins(Graph *graph);
Binding graph_or_stand_in(const Graph *graph, Binding binding);

// transfer.c: declares a copy into the mapped buffer of that name, and returns the buffer.
Resource *graph_declare_download(Graph *graph, const char *buffer_name, Resource *resource);

// cull.c: returns how many passes are left.
size_t graph_cull(Graph *graph);

// group_size.c: for the newest pass.
bool graph_choose_group_size(Graph *graph, const ComputePass *pass, uint32_t size[2]);

// timing.c
uint64_t graph_declared_bytes(const Graph *graph, const Pass *pass);
bool graph_report_timing(Graph *graph, Flight *flight); // once the frame has finished

// prepare.c
bool graph_prepare(Graph *graph);

// record.c
void graph_record(Graph *graph);
