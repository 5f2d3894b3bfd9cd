// Lists the rings that the survey marked, the tubes' and then the ribbons', for one draw of each.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/dispatch.glsl"
#include "stage/streamlines.h"

layout(binding = 0) uniform StrandsBlock { Strands strands; };
layout(binding = 1) restrict readonly buffer Totals {
    StrandTotals totals;
    uint tally[];
};
layout(binding = 2) restrict readonly buffer Marks { uint marks[]; };
layout(binding = 3) restrict writeonly buffer List { uint list[]; };
layout(binding = 4) restrict writeonly buffer Draws { uvec4 draws[]; }; // tubes, ribbons

#include "stage/streamlines_tally.glsl"

uint rings_before(uint slot) {
    uint sum = 0;
    for (; slot > 0; slot &= slot - 1) {
        sum += tally[slot - 1];
    }
    return sum;
}

void main() {
    uint span = invocation_index(), spans = STRAND_SPANS(strands.segments);
    if (span >= span_count()) {
        return;
    }
    if (span == 0) {
        uint tubes = rings_before(slot_of(0, SHAPE_RIBBON));
        uint ribbons = rings_before(slot_of(0, SHAPE_UNSEEN)) - tubes;
        draws[SHAPE_TUBE] = uvec4(2 * tubes, TUBE_SIDES, 0, 0);
        draws[SHAPE_RIBBON] = uvec4(2 * ribbons, 1, 2 * tubes, 0);
    }
    uint mark = marks[strands.count + span], shape = mark >> MARK_SHAPE_SHIFT;
    if (shape == SHAPE_UNSEEN) {
        return;
    }
    uint first = span / spans * STRAND_RINGS(strands.segments) + span % spans * SPAN_SEGMENTS;
    uint place = rings_before(slot_of(span, shape));
    for (uint rings = mark % (1 << MARK_SHAPE_SHIFT); rings != 0; rings &= rings - 1) {
        list[place++] = first + findLSB(rings);
    }
}
