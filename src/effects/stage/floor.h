// Draws the endless floor. These do for it what their namesakes in room.h do for the room.
#pragma once

#include "effects/stage/stage.h"

void floor_draw_depth(Graph *graph, const Stage *stage);
Resource *floor_draw(Graph *graph, Stage *stage, VkExtent2D frame);
