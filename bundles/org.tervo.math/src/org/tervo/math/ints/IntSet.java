package org.tervo.math.ints;

/** A hash set of ints that are not negative. */
public final class IntSet {
    private final IntMap members = new IntMap();

    public void add(int value) {
        members.put(value, 0);
    }

    public boolean contains(int value) {
        return members.get(value) != IntMap.ABSENT;
    }
}
