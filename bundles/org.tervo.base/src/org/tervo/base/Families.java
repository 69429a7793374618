package org.tervo.base;

/** The names of indexed things: {@code x[north,2]} is a member of the family {@code x}. */
public final class Families {
    private Families() {}

    /** The name without its indices. */
    public static String of(String name) {
        return name.endsWith("]") && name.indexOf('[') > 0 ? name.substring(0, name.indexOf('[')) : name;
    }

    /** Whether a name is the given one, or that of a member of its family. */
    public static boolean holds(String family, String name) {
        return name.equals(family) || of(name).equals(family);
    }
}
