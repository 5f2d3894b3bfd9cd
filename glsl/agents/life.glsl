// What the passes of particle life share.
#include "agents/rules.h"

layout(push_constant) uniform Constants { Life rule; };

uint type_of(float random) {
    return uint(int(random * rule.type_count));
}
