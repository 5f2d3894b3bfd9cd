// Adds agents' colours into one packed word a pixel: see glsl/agents/deposit.comp.
#pragma once

#include "effects/agents/trail.h"

// For a tick. `deposit` is the share of its colour that an agent adds.
Deposits deposit_by_atomics(Effect *effect, Flow *flow, const TrailParams *trail, float deposit);
