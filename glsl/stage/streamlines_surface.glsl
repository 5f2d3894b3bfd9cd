// What the tuned technique keeps of the nearest tube at a pixel. Zero is no tube.

struct Surface {
    vec4 paint;
    vec3 normal;
    float lift; // from the drawn depth up to the tube's real surface, in full radii
};

// Unfolds or folds the lower half of an octahedron, which maps a square onto the sphere.
vec2 fold(vec2 square) {
    return (1 - abs(square.yx)) * mix(vec2(1), vec2(-1), lessThan(square, vec2(0)));
}

// The normal may have any length.
uvec2 pack_surface(Surface surface) {
    vec3 n = surface.normal / max(dot(abs(surface.normal), vec3(1)), 1e-20);
    vec2 square = n.z < 0 ? fold(n.xy) : n.xy;
    ivec3 bits = ivec3(vec3(2047 * square + 2048.5, 255 * surface.lift + 0.5));
    return uvec2(packUnorm4x8(surface.paint), bits.x | bits.y << 12 | bits.z << 24);
}

Surface unpack_surface(uvec2 words) {
    vec2 square = (vec2(ivec2(words.y, words.y >> 12) & 4095) - 2048) / 2047;
    float z = 1 - abs(square.x) - abs(square.y);
    return Surface(unpackUnorm4x8(words.x), normalize(vec3(z < 0 ? fold(square) : square, z)),
                   float(int(words.y >> 24)) / 255);
}
