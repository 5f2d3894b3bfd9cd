// From the nearest point of the segment between -reach and reach, to this point.
vec2 off_segment(vec2 point, vec2 reach) {
    return point - reach * clamp(dot(point, reach) / max(dot(reach, reach), 1e-9), -1, 1);
}
