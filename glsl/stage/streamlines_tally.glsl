// Counts the rings of the spans in a binary indexed tree (Fenwick, 1994), so that each span finds
// its place in the list with no pass for a scan, and in an order that never varies. The tree has a
// slot for every span in the first shape, then in the second, and so on.

// A span's mark is its shape, above a bit for each ring that is drawn. Bit 1 is its first point.
const uint MARK_SHAPE_SHIFT = 8;

uint span_count() {
    return strands.count * STRAND_SPANS(strands.segments);
}

uint slot_of(uint span, uint shape) {
    return shape * span_count() + span;
}
