// YUV4MPEG2: plain video that players and encoders read from a file or a pipe. It has no alpha.
#pragma once

#include "base/file.h"
#include "io/video/video.h"

// For PLANES_444. Close the file even if this fails.
bool y4m_open(FileWriter *file, const char *path, const VideoDesc *desc);
bool y4m_write(FileWriter *file, Bytes planes);
