// Draws a crystal of `dla` as a tree of smooth strokes, at the picture's resolution.
#pragma once

#include "agents/rules.h"
#include "effects/agents/agents.h"

typedef struct {
    Resource *crystal, *list, *lattice;
} DlaCells;

// Replaces the agents' overlay with one that has the branches too.
void dla_draw_branches(Effect *effect, Agents *agents, const Dla *rule, DlaCells cells);
