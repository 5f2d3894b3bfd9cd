#include "app/window.h"

#define SDL_MAIN_HANDLED
#include <SDL.h>
#include <SDL_vulkan.h>

#include "base/system.h"
#include "base/text.h"

enum {
    MAX_WINDOW_EXTENSIONS = 8
};

static const float RADIANS_PER_WINDOW_HEIGHT = 3;
static const float DOUBLINGS_PER_NOTCH = 0.125F;

static bool no_display(const char *cause) {
    return failure("cannot open a window: %s. `eddy render -o picture.png` needs no display.",
                   cause);
}

bool window_require_x11(void) {
    for (int i = 0; i < SDL_GetNumVideoDrivers(); i++) {
        if (text_equal(SDL_GetVideoDriver(i), "x11")) {
            return SDL_SetHintWithPriority(SDL_HINT_VIDEODRIVER, "x11", SDL_HINT_OVERRIDE) ||
                   no_display("SDL cannot be made to use X11");
        }
    }
    return true;
}

bool window_open(Window *window, const char *title, VkExtent2D size, Instance *instance,
                 bool validate) {
    *window = (Window){0};
    // SDL would fall back on a driver that shows nothing.
    if (!system_has_display()) {
        return no_display("neither DISPLAY nor WAYLAND_DISPLAY is set");
    }
    SDL_SetMainReady();
    SDL_SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
    SDL_SetHint(SDL_HINT_MOUSE_FOCUS_CLICKTHROUGH, "1"); // coming from an editor takes one click
    if (SDL_Init(SDL_INIT_VIDEO) != 0) {
        return no_display(SDL_GetError());
    }
    if (text_equal(SDL_GetCurrentVideoDriver(), "offscreen")) {
        return no_display("the display does not answer");
    }
    // For a driver with XCB surfaces alone, SDL 2.26 would ask for a name that only the
    // development package installs.
    if (!system_default_environment("SDL_X11_XCB_LIBRARY", "libX11-xcb.so.1")) {
        return false;
    }
    if (SDL_Vulkan_LoadLibrary(NULL) != 0) {
        return instance_no_driver(SDL_GetError());
    }
    window->handle = SDL_CreateWindow(
        title, SDL_WINDOWPOS_UNDEFINED, SDL_WINDOWPOS_UNDEFINED, (int)size.width, (int)size.height,
        SDL_WINDOW_VULKAN | SDL_WINDOW_RESIZABLE | SDL_WINDOW_ALLOW_HIGHDPI);
    const char *extensions[MAX_WINDOW_EXTENSIONS];
    unsigned count = MAX_WINDOW_EXTENSIONS;
    if (!window->handle || !SDL_Vulkan_GetInstanceExtensions(window->handle, &count, extensions)) {
        return no_display(SDL_GetError());
    }
    return instance_create(instance, &(InstanceDesc){validate, extensions, count}) &&
           window_renew_surface(window, instance);
}

void window_close(Window *window, const Instance *instance) {
    frame_callback_cancel(&window->frame_callback);
    if (window->surface) {
        vkDestroySurfaceKHR(instance->handle, window->surface, NULL);
    }
    if (window->handle) {
        SDL_DestroyWindow(window->handle);
    }
    SDL_Quit();
    *window = (Window){0};
}

bool window_renew_surface(Window *window, const Instance *instance) {
    if (window->surface) {
        vkDestroySurfaceKHR(instance->handle, window->surface, NULL);
        window->surface = VK_NULL_HANDLE;
    }
    return SDL_Vulkan_CreateSurface(window->handle, instance->handle, &window->surface) ||
           no_display(SDL_GetError());
}

void window_set_title(Window *window, const char *title) {
    SDL_SetWindowTitle(window->handle, title);
}

bool window_toggle_fullscreen(Window *window) {
    bool is_full = SDL_GetWindowFlags(window->handle) & SDL_WINDOW_FULLSCREEN;
    Uint32 mode = is_full ? 0 : SDL_WINDOW_FULLSCREEN_DESKTOP;
    return SDL_SetWindowFullscreen(window->handle, mode) == 0 ||
           failure("cannot switch to or from the full screen: %s", SDL_GetError());
}

// The window's size in the units of its events, which on Wayland are larger than pixels.
static vec2s size_in_points(const Window *window) {
    int width;
    int height;
    SDL_GetWindowSize(window->handle, &width, &height);
    return (vec2s){{(float)MAX(width, 1), (float)MAX(height, 1)}};
}

static float pixels_per_point(const Window *window) {
    return MAX((float)window_drawable_size(window).width / size_in_points(window).x, 1);
}

float window_scale(const Window *window) {
    float dpi;
    if (pixels_per_point(window) > 1 || text_equal(SDL_GetCurrentVideoDriver(), "wayland") ||
        SDL_GetDisplayDPI(SDL_GetWindowDisplayIndex(window->handle), NULL, &dpi, NULL) != 0) {
        return pixels_per_point(window);
    }
    return glm_clamp(roundf(dpi / 96 * 4) / 4, 1, 4);
}

static int key_code(SDL_Keycode key) {
    static const struct {
        SDL_Keycode key;
        int code;
    } named[] = {
        {SDLK_LEFT, KEY_LEFT}, {SDLK_RIGHT, KEY_RIGHT}, {SDLK_UP, KEY_UP}, {SDLK_DOWN, KEY_DOWN},
        {SDLK_HOME, KEY_HOME}, {SDLK_END, KEY_END},     {SDLK_F1, KEY_F1}, {SDLK_F11, KEY_F11},
        {SDLK_F12, KEY_F12},   {SDLK_KP_ENTER, '\r'},
    };
    for (size_t i = 0; i < COUNT_OF(named); i++) {
        if (named[i].key == key) {
            return named[i].code;
        }
    }
    return key <= KEY_DELETE ? key : 0;
}

static Input input_at(const Window *window, InputKind kind, int x, int y) {
    float scale = pixels_per_point(window);
    return (Input){.kind = kind, .x = scale * (float)x, .y = scale * (float)y};
}

// False for an event that means nothing to eddy.
static bool translate(const Window *window, const SDL_Event *event, Input *input) {
    switch (event->type) {
    case SDL_MOUSEMOTION:
        *input = input_at(window, INPUT_MOVE, event->motion.x, event->motion.y);
        return true;
    case SDL_MOUSEBUTTONDOWN:
    case SDL_MOUSEBUTTONUP:
        *input = input_at(window, INPUT_BUTTON, event->button.x, event->button.y);
        input->down = event->type == SDL_MOUSEBUTTONDOWN;
        input->code = event->button.button == SDL_BUTTON_RIGHT;
        return input->code || event->button.button == SDL_BUTTON_LEFT;
    case SDL_MOUSEWHEEL:
        *input = (Input){.kind = INPUT_WHEEL, .y = event->wheel.preciseY};
        return true;
    case SDL_KEYDOWN:
    case SDL_KEYUP:
        *input = (Input){
            .kind = INPUT_KEY,
            .code = key_code(event->key.keysym.sym),
            .down = event->type == SDL_KEYDOWN,
            .repeats = event->key.repeat,
            .control = event->key.keysym.mod & KMOD_CTRL,
            .shift = event->key.keysym.mod & KMOD_SHIFT,
        };
        return !input->down || !(event->key.keysym.mod & KMOD_LALT); // Alt+Tab is the desktop's
    case SDL_TEXTINPUT:
        *input = (Input){.kind = INPUT_TEXT, .text = event->text.text};
        return true;
    case SDL_DROPFILE:
        *input = (Input){.kind = INPUT_DROP, .text = event->drop.file};
        return true;
    case SDL_WINDOWEVENT:
        *input = (Input){.kind = event->window.event == SDL_WINDOWEVENT_LEAVE ? INPUT_LEAVE
                                                                              : INPUT_REDRAW};
        return true;
    default:
        return false;
    }
}

static void move_pointer(Window *window, const SDL_MouseMotionEvent *motion) {
    vec2s size = size_in_points(window);
    Pointer *pointer = &window->pointer;
    pointer->present = true;
    pointer->position = (vec2s){{(float)motion->x / size.x, (float)motion->y / size.y}};
    if (window->orbiting) {
        float turn = RADIANS_PER_WINDOW_HEIGHT / size.y;
        pointer->yaw -= turn * (float)motion->xrel;
        pointer->pitch = glm_clamp(pointer->pitch + turn * (float)motion->yrel, -1.5F, 1.5F);
    }
}

static void handle(Window *window, const SDL_Event *event) {
    window->closing |= event->type == SDL_QUIT;
    Input input;
    if (!translate(window, event, &input)) {
        return;
    }
    bool taken = window->listener && window->listener(window->listener_context, &input);
    Pointer *pointer = &window->pointer;
    if (input.kind == INPUT_KEY && input.down && !input.repeats && !taken) {
        window->closing |= input.code == KEY_ESCAPE;
        window->wants_capture |= input.code == KEY_F12;
    } else if (input.kind == INPUT_MOVE) {
        move_pointer(window, &event->motion);
    } else if (input.kind == INPUT_BUTTON && input.code == 0) {
        window->orbiting = input.down && !taken;
    } else if (input.kind == INPUT_WHEEL && !taken) {
        pointer->zoom = glm_clamp(pointer->zoom + DOUBLINGS_PER_NOTCH * input.y, -3, 5);
    } else if (input.kind == INPUT_LEAVE) {
        pointer->present = false;
    } else if (input.kind == INPUT_DROP) {
        SDL_free(event->drop.file);
    }
}

void window_handle_events(Window *window, double seconds) {
    SDL_Event event;
    if (seconds > 0 && SDL_WaitEventTimeout(&event, (int)ceil(seconds * 1000))) {
        handle(window, &event);
    }
    while (SDL_PollEvent(&event)) {
        handle(window, &event);
    }
}

VkExtent2D window_drawable_size(const Window *window) {
    int width = 0;
    int height = 0;
    if (!(SDL_GetWindowFlags(window->handle) & SDL_WINDOW_MINIMIZED)) {
        SDL_Vulkan_GetDrawableSize(window->handle, &width, &height);
    }
    return (VkExtent2D){(uint32_t)width, (uint32_t)height};
}
