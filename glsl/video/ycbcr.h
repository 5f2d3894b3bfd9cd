// The planes of a video frame lie side by side in one image, with four samples in a texel:
//
//     4:4:4   Y' Y' Cb Cb Cr Cr A A        4:2:0   Y' Y' Cb A A     in even rows
//                                                  Y' Y' Cr A A     in odd rows
//
// One invocation converts a block that is two texels of luma wide, and two rows high.
#ifndef VIDEO_YCBCR_H
#define VIDEO_YCBCR_H

#define YCBCR_BLOCK_WIDTH 8
#define YCBCR_BLOCK_HEIGHT 2

// Specialisation constants.
#define YCBCR_HALVES_CHROMA 0
#define YCBCR_HAS_ALPHA 1

#endif
