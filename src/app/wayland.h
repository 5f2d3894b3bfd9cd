// Asks a Wayland compositor to say when it has used a frame. It borrows the libwayland that SDL
// has loaded.
#pragma once

struct SDL_Window;

// Zeroed, it waits for nothing. It must not move while it waits.
typedef struct {
    struct wl_proxy *pending; // NULL once the compositor has answered
} FrameCallback;

// Concerns the next frame that is presented. The answer comes while events are handled, and ends a
// wait for them. On any other window system, nothing is left pending.
void frame_callback_request(FrameCallback *callback, struct SDL_Window *window);
void frame_callback_cancel(FrameCallback *callback);
