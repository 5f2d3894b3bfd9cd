// Ambient occlusion by unsharp masking the depth buffer (Luft, Colditz and Deussen, 2006): a tube
// that lies behind the mean depth of its neighbours is dark. No samples are scattered, so there is
// no noise to filter.

// Half floats are finest near zero, so depths count from the camera's target, in near planes.
float relief_of(float depth) {
    return clamp((depth - lighting.fog_start) / lens.near_plane, -4096, 4096);
}

// The blur keeps no sign, so the two directions have a channel each. The first is the coverage.
vec3 pack_relief(float relief) {
    return vec3(1, max(relief, 0), max(-relief, 0));
}

// The share of the ambient light that is hidden. `around` is a mean of pack_relief.
float occlusion_at(float depth, vec3 around) {
    float reach = OCCLUSION_REACH * min(lens.size.x, lens.size.y) * depth / lens.focal;
    float behind = around.x * relief_of(depth) - (around.y - around.z);
    return 1 - exp2(-8 * max(behind, 0) * lens.near_plane / reach);
}
