// The graph's insides, as plain data. Three stages work on it in turn, and none calls another:
// declare/ lists the passes, compile/ works out how they run, and record/ writes their commands.
#pragma once

#include "gpu/descriptors.h"
#include "graph/flight.h"
#include "graph/graph.h"

typedef struct {
    size_t first, count;
} Span;

// One dispatch or draw.
typedef struct {
    size_t pipeline; // in Graph.pipelines
    Binding bindings[MAX_BINDINGS];
    uint8_t constants[MAX_CONSTANT_BYTES];
    uint32_t constant_size;
    uint32_t counts[3]; // workgroups along each axis, or vertices and instances
    Resource *indirect;
    uint32_t indirect_offset;
    VkRect2D scissor;
    // From compiling.
    VkDescriptorSet set;
} Call;

typedef struct {
    Resource *resource;
    Use use;
    // From compiling.
    bool is_kept; // what the pass leaves is read later, or outlasts the frame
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
    Resource *copied;        // the resource that is cleared, copied to, uploaded or downloaded
    Resource *source;        // of a copy
    VkBuffer staging;        // the other end of an upload or download
    const Resource *follows; // see graph_follow
    Items items;
    bool has_figures; // a draw has set `items` and `dense`
    bool dense;
    bool always_runs;
    bool replaced; // it has a stand-in for a shader
    // From compiling.
    bool culled;
    uint32_t batch; // from 0; the passes of a batch share one vkCmdPipelineBarrier2
} Pass;

struct Graph {
    const Device *device;
    Resource *resources; // a list, in the order that they were first asked for
    Resource window;
    Resource spare; // handed out when a real one cannot be, so that callers need no check
    Resource *unread_color, *unread_storage, *unread_depth;
    ARRAY(Pipeline) pipelines;
    DescriptorCache descriptors;

    Buffer uniforms;
    Flight flights[FLIGHT_COUNT];
    Flight *flight; // the one being declared, or last submitted
    uint64_t frame; // its number

    ARRAY(Pass) passes;
    ARRAY(Call) calls;
    ARRAY(Access) accesses;
    ARRAY(size_t) order;                           // the passes that culling left, batch by batch
    ARRAY(VkBufferMemoryBarrier2) buffer_barriers; // room for recording those of any batch
    ARRAY(VkImageMemoryBarrier2) image_barriers;
    bool is_serial;
    const char *scope;
    GroupSize *group_sizes;
    size_t group_size_count;
    StandIns *stand_ins;
    void *stand_in_context;
    bool waits_for_queue; // this frame starts once all before it has ended, in any graph
    bool failed;          // this frame has
    bool broken; // a frame was recorded and not submitted, so no resource's history is true
    SavedError error;

    TimingListener *listener;
    void *listener_context;
    Stamping stamping;
    uint64_t tag;
    bool counts_work;
    uint64_t stamps[MAX_TIMESTAMPS];
};

static inline Access *pass_access(const Graph *graph, const Pass *pass, size_t index) {
    return &graph->accesses.items[pass->accesses.first + index];
}

// An attachment that nothing reads afterwards need not leave the chip.
static inline bool is_stored(const Access *access) {
    const VkAccessFlags2 drawing =
        VK_ACCESS_2_COLOR_ATTACHMENT_WRITE_BIT | VK_ACCESS_2_DEPTH_STENCIL_ATTACHMENT_WRITE_BIT;
    return use_writes(&access->use) && (access->is_kept || !(access->use.access & drawing));
}

// All of the resource, once if it is read and once if it is stored.
static inline uint64_t access_bytes(const Access *access) {
    return resource_bytes(access->resource) * (uint64_t)(!access->use.discards + is_stored(access));
}

// `place` counts in the order that the passes run.
static inline Pass *pass_at(const Graph *graph, size_t place) {
    return &graph->passes.items[graph->order.items[place]];
}

// The places of a batch. Empty unless the pass at `place` is the first of one.
static inline Span batch_starting_at(const Graph *graph, size_t place) {
    uint32_t batch = pass_at(graph, place)->batch;
    bool starts = place == 0 || pass_at(graph, place - 1)->batch != batch;
    size_t end = place;
    while (starts && end < graph->order.count && pass_at(graph, end)->batch == batch) {
        end++;
    }
    return (Span){place, end - place};
}
