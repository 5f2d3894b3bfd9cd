// What effects/tally.h shares with lib/tally.glsl.
#ifndef LIB_TALLY_H
#define LIB_TALLY_H

#define TALLY_IS_SPLIT 6 // a specialisation constant

#endif
