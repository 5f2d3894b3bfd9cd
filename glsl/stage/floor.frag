// The endless floor or the sky over it, with the curtain, behind the objects.
#version 460
#extension GL_GOOGLE_include_directive : require

#include "lib/color.glsl"
#include "stage/floor.glsl"

layout(constant_id = 1) const bool PICTURE = false;
layout(constant_id = 2) const bool SKY = false;
const bool LAYER = (FEATURES & WITH_LAYER) != 0;

layout(binding = 4) uniform sampler2D floor_shadow;
layout(push_constant) uniform Constants { Room room; };

#include "stage/floor_curtain.glsl"
#include "stage/room_layer.glsl"

layout(location = 0) noperspective in vec3 ray;
layout(location = 0) out vec4 color;

const vec3 UP = vec3(0, 1, 0);

// The lamp's image in the floor, drawn out towards the eye as on wet ground.
vec3 lamp_sheen(vec3 position, vec3 view) {
    if ((FEATURES & WITH_LAMP) == 0) {
        return vec3(0);
    }
    vec3 toward = normalize_or(lighting.lamp_position - position, UP);
    float glint = max(normalize_or(toward - view, UP).y, 0.5);
    return 0.25 * pow(glint, 40) * lamp_light(position, toward);
}

// `gloss` is the share of the light that it mirrors.
vec4 over_floor(vec4 behind, vec3 view, float gloss, float presence) {
    float depth = floor_depth(ray);
    vec3 position = lens.eye.xyz + depth * ray;
    float shadow = SHADOWS ? TAP(floor_shadow, gl_FragCoord.xy * room.pixel).r : 0;
    float direct = max(lighting.toward_light.y, 0) * spot_pool(position, room.spot) *
                   mix(1, lighting.shadow_floor, shadow);
    vec3 light = lighting.ambient + direct * lighting.light + lamp_light(position, UP);
    light = ground.albedo * light + gloss * lamp_sheen(position, view);

    vec2 away = position.xz / ground.reach;
    float left = presence * exp2(-dot(away, away)) * smoothstep(0, 0.12, -view.y);
    return mix(behind, fogged(light, depth), left);
}

vec4 surroundings() {
    vec3 view = normalize(ray);
    float sine = 6 * view.y;
    vec4 haze = ground.haze / ((1 + sine * sine) * (1 + sine * sine));
    vec4 light = haze + (1 - haze.a) * room.background;

    // The floor fades as the camera sinks through it.
    float presence = SKY ? 0 : smoothstep(0, 4 * lens.near_plane, altitude());
    float grazing = 1 - abs(view.y);
    float gloss = presence * ground.reflection * mix(0.1, 1, grazing * grazing);
    if (!SKY) {
        light = over_floor(light, view, gloss, presence);
    }
    if (PICTURE) {
        // A ray that the floor mirrors meets the curtain as far up as it would have gone down.
        Curtain curtain = meet_curtain(ray);
        vec3 glow = curtain_light(picture, curtain);
        if (!SKY && curtain.rise < 0) {
            float roughness = curtain.rise / (curtain.rise - 0.04);
            glow = gloss * mix(glow, curtain_light(blurred_picture, curtain), roughness);
        }
        // Its foot stands in the mist.
        glow *= smoothstep(0, 0.08, SKY ? curtain.rise : abs(curtain.rise));
        light += vec4(glow, (1 - light.a) * clamp(max(glow.r, max(glow.g, glow.b)), 0, 1));
    }
    return min(light, HALF_MAX);
}

void main() {
    Objects objects = LAYER ? objects_here() : Objects(vec4(0), 1);
    color = objects.color;
    if (objects.gap > 0) {
        color += objects.gap * surroundings();
    }
}
