// Where a column's glyphs are at this moment.
#include "rain/rain.h"

layout(binding = 0) restrict readonly buffer Columns { RainColumn columns[]; };

float head_row(RainColumn column, RainFall fall) {
    precise float speed = fall.speeds.x + (fall.speeds.y - fall.speeds.x) * column.speed_rank;
    precise float row = column.head + speed * fall.progress;
    return floor(row);
}

float tail_length(RainColumn column, RainFall fall) {
    return mix(fall.tails.x, fall.tails.y, column.tail_rank);
}
