// The point of view that is being drawn. Every shader on the stage has it at binding 0.
#ifndef STAGE_LENS
#define STAGE_LENS

#include "lib/vector.glsl"
#include "stage/stage.h"

layout(binding = 0) uniform LensBlock { Lens lens; };

vec4 to_clip(vec3 position) {
    return lens.to_clip * vec4(position, 1);
}

// Not normalised.
vec3 toward_eye(vec3 position) {
    return lens.eye.xyz - position * lens.eye.w;
}

#endif
