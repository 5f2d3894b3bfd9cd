#include "graph/declare/pass.h"

void graph_scope(Graph *graph, const char *scope) {
    graph->scope = scope;
}

Name graph_scoped(const Graph *graph, const char *name) {
    return name_of("%s.%s", graph->scope, name);
}

bool graph_check(Graph *graph, bool ok) {
    if (!ok && !graph->failed) {
        graph->failed = true;
        graph->error = error_save();
    }
    return ok;
}

Pass *graph_add_pass(Graph *graph, const char *name, PassKind kind) {
    Pass *pass = graph->failed ? NULL : ARRAY_PUSH(graph->passes);
    if (!pass) {
        graph_check(graph, false);
        return NULL;
    }
    *pass = (Pass){
        .name = graph_scoped(graph, name),
        .scope = graph->scope,
        .kind = kind,
        .calls = {.first = graph->calls.count},
        .accesses = {.first = graph->accesses.count},
    };
    return pass;
}

Pass *graph_newest_pass(Graph *graph) {
    return &graph->passes.items[graph->passes.count - 1];
}

// A pass has one access to each resource, since its barriers all come before it.
void graph_add_access(Graph *graph, Resource *resource, Use use) {
    Pass *pass = graph_newest_pass(graph);
    use.layout = resource->is_image ? use.layout : VK_IMAGE_LAYOUT_UNDEFINED;
    for (size_t i = pass->accesses.first; i < graph->accesses.count; i++) {
        Access *earlier = &graph->accesses.items[i];
        if (earlier->resource == resource) {
            graph_check(graph, earlier->use.layout == use.layout ||
                                   failure("%s uses %s in two layouts", pass->name.text,
                                           resource->name.text));
            earlier->use.stages |= use.stages;
            earlier->use.access |= use.access;
            earlier->use.discards &= use.discards;
            return;
        }
    }
    Access *access = ARRAY_PUSH(graph->accesses);
    if (access) {
        *access = (Access){.resource = resource, .use = use};
        pass->accesses.count++;
    }
    graph_check(graph, access != NULL);
}

void graph_follow(Graph *graph, const Resource *resource) {
    if (!graph->failed) {
        graph_newest_pass(graph)->follows = resource;
    }
}
