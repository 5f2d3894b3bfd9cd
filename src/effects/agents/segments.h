// Spreads each agent's colour along its latest step: see glsl/agents/segments.comp.
#pragma once

#include "effects/agents/trail.h"

// For a tick. `deposit` is the share of its colour that an agent adds, over all of its segment.
// `width` is in pixels, before `trail_magnification`.
Deposits deposit_segments(Effect *effect, Flow *flow, const TrailParams *trail, float deposit,
                          float width);
