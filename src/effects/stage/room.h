// Draws the box that the stage stands in, or the floor that replaces it.
#pragma once

#include "effects/stage/stage.h"

// Within a render pass: hides what is drawn beyond the walls.
void room_draw_depth(Graph *graph, const Stage *stage);

// Behind the objects, with the stage's picture on the back wall. Returns the image that
// holds them all: the stage's, or one of the frame's size if the objects are WITH_LAYER.
Resource *room_draw(Graph *graph, Stage *stage, VkExtent2D frame);
