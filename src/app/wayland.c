#include "app/wayland.h"

#include <stdbool.h>
#include <string.h>

#define SDL_MAIN_HANDLED
#include <SDL.h>

#ifdef SDL_VIDEO_DRIVER_WAYLAND

#include <SDL_syswm.h>

enum {
    WL_SURFACE_FRAME = 3 // the request's number in the protocol
};

// Found at run time, so that eddy starts on a machine with no Wayland.
static struct {
    struct wl_proxy *(*request)(struct wl_surface *, uint32_t number, const void *interface, ...);
    int (*add_listener)(struct wl_proxy *, const void *functions, void *context);
    void (*destroy)(struct wl_proxy *);
    const void *callback_interface;
} wayland;

static bool find_symbol(void *library, const char *name, void *pointer_to_fill) {
    void *address = SDL_LoadFunction(library, name);
    memcpy(pointer_to_fill, &address, sizeof address);
    return address != NULL;
}

static bool find_wayland(void) {
    void *library = SDL_LoadObject("libwayland-client.so.0");
    bool found = library &&
                 find_symbol(library, "wl_proxy_marshal_constructor", &wayland.request) &&
                 find_symbol(library, "wl_proxy_add_listener", &wayland.add_listener) &&
                 find_symbol(library, "wl_proxy_destroy", &wayland.destroy) &&
                 find_symbol(library, "wl_callback_interface", &wayland.callback_interface);
    SDL_UnloadObject(library); // SDL still holds it
    return found;
}

static void hear_answer(void *callback, struct wl_proxy *proxy, uint32_t milliseconds) {
    (void)proxy, (void)milliseconds;
    frame_callback_cancel(callback);
    (void)SDL_PushEvent(&(SDL_Event){.type = SDL_USEREVENT}); // a full queue ends the wait too
}

void frame_callback_request(FrameCallback *callback, SDL_Window *window) {
    static void (*const listener[])(void *, struct wl_proxy *, uint32_t) = {hear_answer};
    frame_callback_cancel(callback);
    SDL_SysWMinfo native;
    SDL_VERSION(&native.version);
    if (!SDL_GetWindowWMInfo(window, &native) || native.subsystem != SDL_SYSWM_WAYLAND ||
        (!wayland.callback_interface && !find_wayland())) {
        return;
    }
    callback->pending =
        wayland.request(native.info.wl.surface, WL_SURFACE_FRAME, wayland.callback_interface, NULL);
    if (callback->pending && wayland.add_listener(callback->pending, listener, callback) != 0) {
        frame_callback_cancel(callback);
    }
}

void frame_callback_cancel(FrameCallback *callback) {
    if (callback->pending) {
        wayland.destroy(callback->pending);
        callback->pending = NULL;
    }
}

#else

void frame_callback_request(FrameCallback *callback, SDL_Window *window) {
    (void)callback, (void)window;
}

void frame_callback_cancel(FrameCallback *callback) {
    (void)callback;
}

#endif
