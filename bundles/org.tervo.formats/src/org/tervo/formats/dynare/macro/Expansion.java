package org.tervo.formats.dynare.macro;

import org.tervo.math.ints.IntList;

/** A text with its macros expanded, which knows where each character came from. */
public final class Expansion {
    private static final int LONGEST = 50_000_000;

    private final StringBuilder text = new StringBuilder();
    private final IntList origins = new IntList();

    public String text() {
        return text.toString();
    }

    /** An offset in the file. What a macro made comes from its {@code @}, and what was included from the directive. */
    public int origin(int offset) {
        return origins.isEmpty() ? 0 : origins.get(Math.min(offset, origins.size() - 1));
    }

    /** Takes how far the origin moves with each character: 1 for plain text, else 0. */
    void append(String more, int origin, int stride) {
        if (text.length() + more.length() > LONGEST) {
            throw new MacroValue.Fault("The macros make more text than the limit of " + LONGEST + " characters");
        }
        text.append(more);
        for (int i = 0; i < more.length(); i++) {
            origins.add(origin + stride * i);
        }
    }
}
