package org.tervo.data;

import java.util.Arrays;

/** A growing list of whole numbers, without an object for each. */
final class Ints {
    private static final int LEAST_CAPACITY = 4;

    private int[] values;
    private int size;

    Ints() {
        this(0);
    }

    Ints(int capacity) {
        values = new int[Math.max(LEAST_CAPACITY, capacity)];
    }

    void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size + size / 2);
        }
        values[size++] = value;
    }

    int get(int index) {
        return values[index];
    }

    int size() {
        return size;
    }

    void truncate(int newSize) {
        size = newSize;
    }

    int[] toArray() {
        return Arrays.copyOf(values, size);
    }
}
