// Puts each pass in the earliest batch that its dependencies allow. The passes of a batch need
// nothing of each other, so one barrier serves them all and the device may overlap them.
#include "graph/compile/steps.h"

// Reads in one layout may run in any order. A write, or a change of layout, takes a turn of its
// own.
static bool joins_turn(const Turn *turn, const Use *use) {
    return turn->is_reading && !use_writes(use) && use->layout == turn->layout;
}

// Memory was shared out to suit the batches of one frame. In any other, that is a dependency too.
static uint32_t earliest_batch(const Access *access) {
    const Resource *resource = access->resource;
    const Turn *turn = &resource->turn;
    uint32_t batch = joins_turn(turn, &access->use) ? turn->start : turn->end;
    for (const Resource *other = resource->room.owner; other; other = other->room.next) {
        batch = resources_overlap(resource, other) ? MAX(batch, other->turn.end) : batch;
    }
    return batch;
}

static void take_turn(const Access *access, uint32_t batch) {
    Turn *turn = &access->resource->turn;
    if (turn->end == 0) {
        access->resource->life.first_batch = batch;
    }
    if (!joins_turn(turn, &access->use)) {
        *turn = (Turn){turn->end, turn->end, !use_writes(&access->use), access->use.layout};
    }
    turn->end = MAX(turn->end, batch + 1);
}

void assign_batches(Graph *graph) {
    for (Resource *resource = graph->resources; resource; resource = resource->next) {
        resource->turn = (Turn){0};
    }
    // The window's image and a snapshot's copies are not in that list.
    for (size_t i = 0; i < graph->accesses.count; i++) {
        graph->accesses.items[i].resource->turn = (Turn){0};
    }
    for (size_t p = 0; p < graph->passes.count; p++) {
        Pass *pass = &graph->passes.items[p];
        pass->batch = pass->follows ? pass->follows->turn.end : 0;
        for (size_t i = 0; !pass->culled && i < pass->accesses.count; i++) {
            pass->batch = MAX(pass->batch, earliest_batch(pass_access(graph, pass, i)));
        }
        for (size_t i = 0; !pass->culled && i < pass->accesses.count; i++) {
            take_turn(pass_access(graph, pass, i), pass->batch);
        }
    }
}

// An insertion sort: the passes of a batch stay as they were declared.
bool order_passes(Graph *graph) {
    bool one_by_one = graph->is_serial || graph->flight->stamping == STAMP_PASSES;
    graph->order.count = 0;
    for (size_t p = 0; p < graph->passes.count; p++) {
        Pass *pass = &graph->passes.items[p];
        if (pass->culled) {
            continue;
        }
        size_t place = graph->order.count;
        size_t *entry = ARRAY_PUSH(graph->order);
        if (!entry) {
            return false;
        }
        pass->batch = one_by_one ? (uint32_t)place : pass->batch;
        for (; place > 0 && pass_at(graph, place - 1)->batch > pass->batch; place--) {
            graph->order.items[place] = graph->order.items[place - 1];
        }
        graph->order.items[place] = p;
    }
    return true;
}
