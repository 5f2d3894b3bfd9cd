// A behaviour that feels other agents includes this instead of behavior.glsl. It defines `feel`
// as well as `behave`, and the latter calls `sum_over_neighbors`.
#define GRID_ACCESS readonly
#include "agents/agent.glsl"
#include "agents/grid.glsl"

layout(constant_id = 0) const bool WRAPS = true;

struct Neighbor {
    vec2 offset;    // to it, in radii, by the shortest way
    float distance; // in radii, so below 1
    vec2 shown;     // its velocity in units, or its fixed random number
};

// What one neighbour contributes: eight numbers, each within -1..1.
mat2x4 feel(Agent agent, Neighbor neighbor);

// The order within a bucket comes from atomics, and varies. Integer sums do not depend on it.
mat2x4 sum_over_bucket(Agent agent, Range bucket) {
    float scale = float(1 << min(29 - findMSB(bucket.count), 22));
    vec2 here = to_units(agent.position.xy);
    ivec4 first = ivec4(0), second = ivec4(0);
    for (uint slot = bucket.first; slot < bucket.first + bucket.count; slot++) {
        vec4 other = sorted[slot].place_and_shown;
        vec2 offset = other.xy - here;
        offset -= WRAPS ? world.extent * round(offset * (1 / world.extent)) : vec2(0);
        offset *= 1 / grid.radius;
        float distance = length(offset);
        if (distance < 1 && slot != invocation_index()) {
            mat2x4 felt = feel(agent, Neighbor(offset, distance, other.zw)) * scale;
            first += ivec4(felt[0]);
            second += ivec4(felt[1]);
        }
    }
    return mat2x4(vec4(first), vec4(second)) / scale;
}

mat2x4 sum_over_neighbors(Agent agent) {
    ivec2 home = cell_of(agent.position.xy);
    // A wrapped axis of under three cells must still give each only once.
    ivec2 low = WRAPS ? home - 1 : max(home - 1, 0);
    ivec2 high = WRAPS ? low + min(grid.cells, 3) - 1 : min(home + 1, grid.cells - 1);
    float lot = lot_of(agent.index);

    mat2x4 sum = mat2x4(0);
    for (int y = low.y; y <= high.y; y++) {
        for (int x = low.x; x <= high.x; x++) {
            ivec2 at = ivec2(x, y);
            ivec2 laps = ivec2(greaterThanEqual(at, grid.cells)) - ivec2(lessThan(at, ivec2(0)));
            Range cell = ranges[cell_index(at - laps * grid.cells)];
            if (cell.count > 0) {
                sum += cell.count * sum_over_bucket(agent, ranges[bucket_in(cell, lot)]);
            }
        }
    }
    return sum;
}

// In sorted order, so that a workgroup's agents share their neighbours.
void main() {
    if (invocation_index() < totals.agents) {
        run_behavior(sorted[invocation_index()].index);
    }
}
