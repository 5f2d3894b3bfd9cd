// Carries frames from the player to an output, one frame behind: the host copies frame N out
// while the device draws N + 1.
#pragma once

#include "graph/readback.h"
#include "io/output.h"
#include "player/player.h"

typedef struct {
    Output output;
    Readback readback;
    VideoDesc newest; // what the read-back's newest frame holds
} Exporter;

// What to give player_advance for the frames of this output.
Target exporter_target(const Exporter *exporter);

// Call it once after each frame is drawn. It queues that frame's copy, and writes the one before.
bool exporter_take(Exporter *exporter, Player *player);

// Waits for the last frame that was taken, and writes it.
bool exporter_flush(Exporter *exporter, Player *player);
