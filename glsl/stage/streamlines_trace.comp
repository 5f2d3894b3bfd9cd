// Follows the field along each strand, and picks its shape. All that need not go step by step is
// left to streamlines_survey.comp.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/dispatch.glsl"
#include "stage/lens.glsl"
#include "stage/streamlines.h"

layout(constant_id = 3) const int COLOR_MODE = STRAND_GRAY;

layout(binding = 1) uniform StrandsBlock { Strands given_strands; };
layout(binding = 2) restrict writeonly buffer Points { uvec4 points[]; }; // position, paint
layout(binding = 3) restrict writeonly buffer Frames { uint frames[]; };  // three words a point
layout(binding = 4) restrict writeonly buffer Shapes { uint shapes[]; };

// Read once, and not in every step.
Strands strands = given_strands;
Lens camera = lens;

#include "stage/streamlines_sight.glsl"
#include "stage/streamlines_field.glsl"

// Carries a normal to the next point without twist, by double reflection (Wang, Juettler, Zheng
// and Liu, "Computation of Rotation Minimizing Frames", 2008).
vec3 transport(vec3 normal, vec3 tangent, vec3 chord, vec3 next_tangent) {
    vec3 first_mirror = normalize_or(chord, tangent);
    vec3 second_mirror = normalize_or(next_tangent - reflect(tangent, first_mirror), vec3(0));
    normal = reflect(reflect(normal, first_mirror), second_mirror);
    // Rounding must not add up over thousands of segments.
    normal -= dot(normal, next_tangent) * next_tangent;
    return normalize_or(normal, any_perpendicular(next_tangent));
}

// A place among the colours, and the pulse of light that travels down some strands.
vec2 paint(uint strand, vec2 start, float along, float speed) {
    vec3 random = unit_float(pcg3d(uvec3(strand, strands.seed, 0)));
    float across = length(start) / (strands.spacing * strands.grid_side);
    float place = COLOR_MODE == STRAND_SPEED ? speed * (FIELD == FIELD_CURL ? 0.8 : 2.5) : along;
    place = COLOR_MODE == STRAND_GRAY  ? 0
            : COLOR_MODE == STRAND_HUE ? across + 0.3 * along
                                       : place + 0.2 * random.x - 0.1;
    float phase = fract(0.25 * along - strands.pulse_phase + random.y);
    float pulse = smoothstep(0.92, 0.99, phase) * smoothstep(0, 0.01, 1 - phase);
    return vec2(place, random.z < 0.5 && strands.emission > 0 ? pulse : 0);
}

// What the camera sees of a strand.
struct Sight {
    float thickest; // a radius in pixels; 0 if the strand stays out of view
    bool leaves;
};

void look_at(inout Sight sight, vec3 p, float segment_length) {
    vec4 clip = camera.to_clip * (strands.to_world * vec4(p, 1));
    if (is_in_view(camera, clip, strands.scale * segment_length)) {
        sight.thickest = max(sight.thickest, strands.radius * pixels_per_unit(camera, clip.w));
    }
    sight.leaves = sight.leaves || !is_in_view(camera, clip, -2 * thickness());
}

void main() {
    uint team_size = IN_TEAMS ? TEAM_SIZE : 1;
    uint strand = invocation_index() / team_size;
    bool stores = strand < strands.count && invocation_index() % team_size == 0;
    if (!IN_TEAMS && !stores) {
        return; // whereas a spare team must come to the barriers
    }
    uint grid_rows = (strands.count + strands.grid_side - 1) / strands.grid_side;
    vec2 start = strands.spacing * (vec2(strand % strands.grid_side, strand / strands.grid_side) -
                                    0.5 * (vec2(strands.grid_side, grid_rows) - 1));

    vec3 p = vec3(start, 0), chord = vec3(0), tangent = vec3(0, 0, 1), normal;
    Sight sight = Sight(0, false);
    // Given a loop from a constant to a uniform, lavapipe 22 compiles the shader again for every
    // dispatch, and leaks each copy. So this one counts points, whose start varies.
    uint first_point = strand * (strands.segments + 1);
    for (uint point = first_point; point <= first_point + strands.segments; point++) {
        uint i = point - first_point;
        vec3 flow = field(p);
        vec3 next_chord = i < strands.segments ? advance(p, flow) : vec3(0);
        // A swirl with too long a step spirals outwards for ever; such a strand stops.
        next_chord = all(lessThan(abs(p + next_chord), vec3(1e6))) ? next_chord : vec3(0);
        vec3 next_tangent = normalize_or(chord + next_chord, tangent);
        normal = i == 0 ? any_perpendicular(next_tangent)
                        : transport(normal, tangent, chord, next_tangent);
        tangent = next_tangent;

        if (stores) {
            vec2 painted = paint(strand, start, float(i) / strands.segments, length(flow));
            points[point] = uvec4(floatBitsToUint(p), packUnorm2x16(painted));
            frames[3 * point] = packSnorm2x16(tangent.xy);
            frames[3 * point + 1] = packSnorm2x16(vec2(tangent.z, normal.x));
            frames[3 * point + 2] = packSnorm2x16(normal.yz);
        }
        look_at(sight, p, length(next_chord));
        chord = next_chord;
        p += chord;
    }
    if (stores) {
        shapes[strand] = sight.thickest == 0                    ? SHAPE_UNSEEN
                         : sight.thickest > strands.near_radius ? SHAPE_TUBE
                         : sight.leaves                         ? SHAPE_CLIPPED_RIBBON
                                                                : SHAPE_RIBBON;
    }
}
