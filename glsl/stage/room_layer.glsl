// Brings the supersampled objects down to the picture's size, to lie over the room.
layout(binding = 7) uniform sampler2D layer;

struct Objects {
    vec4 color;
    float gap; // the share of the pixel that they leave open
};

void add_texel(inout Objects objects, ivec2 texel, float weight) {
    vec4 color = texelFetch(layer, texel, 0);
    objects.color += weight * vec4(color.rgb, color.b > 0 ? color.a : 0);
    objects.gap += color.b > 0 ? 0 : weight;
}

// A bilinear tap by hand, since each texel must be told from an empty one.
Objects objects_here() {
    bool is_doubled = (FEATURES & WITH_PACKING) != 0;
    vec2 place = gl_FragCoord.xy * (is_doubled ? vec2(2) : room.pixel * lens.size) - 0.5;
    vec2 f = is_doubled ? vec2(0.5) : fract(place);
    ivec2 first = ivec2(place);
    ivec2 last = is_doubled ? first + 1 : min(first + 1, ivec2(lens.size) - 1);
    Objects objects = Objects(vec4(0), 0);
    add_texel(objects, first, (1 - f.x) * (1 - f.y));
    add_texel(objects, ivec2(last.x, first.y), f.x * (1 - f.y));
    add_texel(objects, ivec2(first.x, last.y), (1 - f.x) * f.y);
    add_texel(objects, last, f.x * f.y);
    return objects;
}
