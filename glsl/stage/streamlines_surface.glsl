// What the tuned technique keeps of the nearest tube at a pixel. Zero is no tube.

// Where 2 x 2 samples make a pixel, each keeps one word and not two. They round at four different
// thresholds, which gives their mean two more bits of everything.
layout(constant_id = 4) const bool QUARTERS = false;

struct Surface {
    vec2 paint;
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
    if (QUARTERS) {
        ivec2 odd = ivec2(gl_FragCoord.xy) & 1;
        float threshold = 0.125 + 0.25 * (2 * (odd.x ^ odd.y) + odd.y);
        ivec2 normal = ivec2(255 * square + 256 + threshold);
        ivec3 rest = ivec3(vec3(3, 127, 31) * clamp(vec3(surface.lift, surface.paint), 0, 1) +
                           threshold);
        return uvec2(normal.x | normal.y << 9 | rest.x << 18 | rest.y << 20 | rest.z << 27, 0);
    }
    ivec3 bits = ivec3(vec3(2047 * square + 2048.5, 255 * surface.lift + 0.5));
    return uvec2(bits.x | bits.y << 12 | bits.z << 24, packUnorm2x16(surface.paint));
}

Surface unpack_surface(uvec2 words) {
    ivec3 word = ivec3(words.x);
    vec2 square = QUARTERS ? (vec2(word.xy >> ivec2(0, 9) & 511) - 256) / 255
                           : (vec2(word.xy >> ivec2(0, 12) & 4095) - 2048) / 2047;
    vec3 rest = QUARTERS ? vec3(word >> ivec3(18, 20, 27) & ivec3(3, 127, 31)) / vec3(3, 127, 31)
                         : vec3(float(word.x >> 24 & 255) / 255, unpackUnorm2x16(words.y));
    float z = 1 - abs(square.x) - abs(square.y);
    return Surface(rest.yz, normalize(vec3(z < 0 ? fold(square) : square, z)), rest.x);
}
