package org.tervo.math.ints;

import java.util.Arrays;

/** A growing array of ints that also serves as a stack. */
public final class IntList {
    private int[] items = new int[8];
    private int size;

    public int size() {
        return size;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int get(int index) {
        return items[index];
    }

    public void set(int index, int value) {
        items[index] = value;
    }

    public void add(int value) {
        if (size == items.length) {
            items = Arrays.copyOf(items, 2 * size);
        }
        items[size++] = value;
    }

    public int last() {
        return items[size - 1];
    }

    public int removeLast() {
        return items[--size];
    }

    /** Keeps only the first items. */
    public void truncate(int count) {
        size = count;
    }

    public int[] toArray() {
        return Arrays.copyOf(items, size);
    }
}
