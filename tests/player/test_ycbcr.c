// The device's Y'CbCr against the formulas of ITU-R BT.709, in doubles.
#include "base/hash.h"
#include "effects/picture.h"
#include "gpu/fixture.h"
#include "player/ycbcr.h"

typedef struct {
    VkExtent2D size;
    const void *codes;
    bool is_deep;
} Source;

static double channel_at(Source source, size_t x, size_t y, size_t channel) {
    size_t i =
        4 * (MIN(y, source.size.height - 1) * source.size.width + MIN(x, source.size.width - 1)) +
        channel;
    return source.is_deep ? ((const uint16_t *)source.codes)[i] / 65535.0
                          : ((const uint8_t *)source.codes)[i] / 255.0;
}

static double exact_code(Source source, size_t plane, size_t x, size_t y) {
    double red = channel_at(source, x, y, 0), blue = channel_at(source, x, y, 2);
    double luma = 0.2126 * red + 0.7152 * channel_at(source, x, y, 1) + 0.0722 * blue;
    double step = source.is_deep ? 4 : 1;
    const double codes[] = {step * (219 * luma + 16), step * (224 * (blue - luma) / 1.8556 + 128),
                            step * (224 * (red - luma) / 1.5748 + 128),
                            (256 * step - 1) * channel_at(source, x, y, 3)};
    return codes[plane];
}

// Returns the start of the next plane.
static const uint8_t *check_plane(Source source, const VideoDesc *video, size_t plane,
                                  const uint8_t *next) {
    size_t span = video->planes == PLANES_420 && (plane == 1 || plane == 2) ? 2 : 1;
    for (size_t y = 0; y < video->height; y += span) {
        for (size_t x = 0; x < video->width; x += span, next += 1 + source.is_deep) {
            double sum = 0;
            for (size_t i = 0; i < span * span; i++) {
                size_t down = i / span;
                sum += exact_code(source, plane, x + i % span, y + down);
            }
            assert_near(next[0] + (source.is_deep ? 256 * next[1] : 0), sum / (double)(span * span),
                        0.501);
        }
    }
    return next;
}

static void check(VkExtent2D size, VideoDesc video) {
    Graph *graph = fixture_graph();
    bool is_deep = video.depth > 8;
    Resource *picture = graph_image(
        graph, "picture", LIFETIME_STATE,
        (ImageDesc){.size = size, .format = is_deep ? DEEP_FORMAT : VK_FORMAT_R8G8B8A8_UNORM});
    size_t byte_count = (size_t)resource_bytes(picture);
    uint8_t *codes = fixture_allocate(byte_count, 1), *staging = graph_upload(graph, "up", picture);
    assert_succeeds(staging);
    for (uint32_t i = 0; i < byte_count; i++) {
        codes[i] = staging[i] = (uint8_t)hash_pair(size.width, i);
    }
    Resource *planes = ycbcr_convert(graph, picture, &video);
    planes->lifetime = LIFETIME_STATE; // nothing reads it in this frame
    assert_succeeds(graph_submit(graph, (PresentSync){0}));

    Frame frame = ycbcr_frame(&video, fixture_download(graph, planes));
    uint8_t *packed = fixture_allocate(video_frame_size(&video), 1);
    frame_pack(&frame, &video, packed);
    const uint8_t *next = packed;
    for (size_t plane = 0; plane < 3u + video.has_alpha; plane++) {
        next = check_plane((Source){size, codes, is_deep}, &video, plane, next);
    }
    assert_int_equal(next - packed, video_frame_size(&video));
    assert_int_equal(frame_is_opaque(&frame, &video), !video.has_alpha);
}

static void every_sample_is_the_nearest_code(void **state) {
    const VkExtent2D sizes[] = {{1, 1}, {7, 2}, {8, 3}, {33, 17}, {64, 36}, {70, 19}};
    for (unsigned kind = 0; kind < 8; kind++) {
        for (size_t i = 0; i < COUNT_OF(sizes); i++) {
            check(sizes[i],
                  (VideoDesc){sizes[i].width, sizes[i].height, .depth = kind & 1 ? 10 : 8,
                              .has_alpha = kind & 2, .planes = kind & 4 ? PLANES_420 : PLANES_444});
        }
    }
}

static void a_video_of_the_next_even_size_repeats_the_edge(void **state) {
    check((VkExtent2D){15, 17}, (VideoDesc){16, 18, .depth = 8, .planes = PLANES_420});
    check((VkExtent2D){33, 1}, (VideoDesc){34, 2, .depth = 10, .planes = PLANES_420});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        device_test(every_sample_is_the_nearest_code),
        device_test(a_video_of_the_next_even_size_repeats_the_edge),
    };
    return run_device_tests(tests);
}
