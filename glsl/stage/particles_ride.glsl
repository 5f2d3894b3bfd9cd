// Carries a particle by the streamlines' own field and integrator. Only the step differs: here it
// is one tick's.
#include "stage/streamlines.h"

layout(binding = 2) uniform StrandsBlock { Strands strands; };

#include "stage/streamlines_field.glsl"

// How far the field takes a point of the stage in one tick.
vec3 carried(vec3 position) {
    mat3 to_world = mat3(strands.to_world);
    vec3 p = (position - strands.to_world[3].xyz) * to_world / (strands.scale * strands.scale);
    vec3 chord = advance(p, field(p));
    // As a strand does, it stops before a swirl can throw it to infinity.
    return all(lessThan(abs(p + chord), vec3(1e6))) ? to_world * chord : vec3(0);
}
