#include "io/video/y4m.h"

#include <string.h>

bool y4m_open(FileWriter *file, const char *path, const VideoDesc *desc) {
    char header[128];
    snprintf(header, sizeof header, "YUV4MPEG2 W%u H%u F%u:%u Ip A1:1 C444%s XCOLORRANGE=LIMITED\n",
             desc->width, desc->height, desc->rate.frames, desc->rate.seconds,
             desc->depth == 10 ? "p10" : "");
    return file_writer_open(file, path) &&
           file_writer_append(file, &(Bytes){header, strlen(header)}, 1);
}

bool y4m_write(FileWriter *file, Bytes planes) {
    static const char marker[] = "FRAME\n";
    Bytes parts[] = {{marker, sizeof marker - 1}, planes};
    return file_writer_append(file, parts, COUNT_OF(parts));
}
