// The flow that the strands follow. Both fields have zero divergence, as do a steady drift and a
// swirl about the z axis.
#include "lib/noise.glsl"
#include "lib/vector.glsl"

layout(constant_id = 0) const int FIELD = FIELD_CURL;
layout(constant_id = 1) const int INTEGRATOR = INTEGRATOR_RK2;
layout(constant_id = 2) const bool NORMALIZE = false;
// A step waits for the one before, so a few strands can fill a GPU only by sharing out each step.
layout(constant_id = 4) const bool IN_TEAMS = false;

shared vec3 team_terms[TEAM_GROUP_SIZE];

// In a team, this is only the term of the invocation's own corner.
vec3 noise_gradient(int copy, vec3 p) {
    Lattice at = lattice_at(strands.noise_cells[copy].xyz,
                            strands.noise_scale * p + strands.noise_offsets[copy].xyz);
    if (IN_TEAMS) {
        return noise_term(at, (gl_LocalInvocationID.xxx >> uvec3(0, 1, 2)) & 1).xyz;
    }
    return SUM_OVER_CORNERS(noise_term, at).xyz;
}

vec3 team_term(uint leader, uvec3 corner) {
    return team_terms[leader + corner.x + 2 * corner.y + 4 * corner.z];
}

vec3 team_sum(vec3 term) {
    if (IN_TEAMS) {
        team_terms[gl_LocalInvocationID.x] = term;
        barrier();
        term = SUM_OVER_CORNERS(team_term, gl_LocalInvocationID.x / TEAM_SIZE * TEAM_SIZE);
        barrier();
    }
    return term;
}

vec3 field(vec3 p) {
    vec3 a = noise_gradient(0, p), b = noise_gradient(1, p);
    vec3 flow = FIELD == FIELD_CURL ? team_sum(curl_of(a, b, noise_gradient(2, p)))
                                    : cross(team_sum(a), team_sum(b));
    return flow + strands.drift + strands.swirl * vec3(-p.y, p.x, 0);
}

vec3 heading(vec3 flow) {
    return NORMALIZE ? normalize_or(flow, vec3(0)) : flow;
}

// One step from p, where the field is `flow`.
vec3 advance(vec3 p, vec3 flow) {
    float h = strands.step;
    vec3 k1 = heading(flow);
    if (INTEGRATOR == INTEGRATOR_EULER) {
        return h * k1;
    }
    vec3 k2 = heading(field(p + 0.5 * h * k1));
    if (INTEGRATOR == INTEGRATOR_RK2) {
        return h * k2;
    }
    vec3 k3 = heading(field(p + 0.5 * h * k2));
    vec3 k4 = heading(field(p + h * k3));
    return h * heading((k1 + 2 * (k2 + k3) + k4) / 6);
}
