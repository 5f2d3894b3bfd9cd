// How a lens sees a point of a strand.

// A tube's greatest reach from its axis: the corners of its sides, and its caps.
float thickness() {
    return 1.2 * strands.radius;
}

float pixels_per_unit(Lens view, float clip_w) {
    return view.focal / max(clip_w, view.near_plane);
}

// Whether a tube may show that stays within `reach` of this point.
bool is_in_view(Lens view, vec4 clip, float reach) {
    vec2 margin = (thickness() + reach) * (1 + 2 * view.focal / view.size);
    return all(lessThan(abs(clip.xy), clip.w + margin));
}
