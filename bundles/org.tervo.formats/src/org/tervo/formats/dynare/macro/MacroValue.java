package org.tervo.formats.dynare.macro;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tervo.base.Numbers;

/** A value of the macro language. Its {@code toString} is what a substitution writes. */
sealed interface MacroValue {
    int LONGEST = 1_000_000;

    /** A fault of a macro expression; the expander adds the place. */
    final class Fault extends RuntimeException {
        private static final long serialVersionUID = 1L;

        Fault(String message) {
            super(message, null, false, false);
        }
    }

    /** True or false. */
    record Truth(boolean value) implements MacroValue {
        @Override
        public String toString() {
            return Boolean.toString(value);
        }
    }

    /** A number, written with 15 digits as Dynare does. */
    record Real(double value) implements MacroValue {
        public Real {
            value += 0.0;
        }

        @Override
        public String toString() {
            return Numbers.rounded(value, 15);
        }
    }

    /** A string. */
    record Characters(String value) implements MacroValue {
        public Characters {
            requireShort(value.length());
        }

        @Override
        public String toString() {
            return value;
        }
    }

    /** An array or a tuple. */
    record Items(List<MacroValue> values, boolean tuple) implements MacroValue {
        static Items array(Stream<MacroValue> values) {
            List<MacroValue> all = values.limit(LONGEST + 1L).toList();
            requireShort(all.size());
            return new Items(all, false);
        }

        @Override
        public String toString() {
            return values.stream()
                    .map(MacroValue::toString)
                    .collect(Collectors.joining(", ", tuple ? "(" : "[", tuple ? ")" : "]"));
        }
    }

    default double number() {
        if (this instanceof Real real) {
            return real.value();
        }
        throw new Fault("A number is needed, but this is " + this);
    }

    default boolean isTrue() {
        return this instanceof Truth truth ? truth.value() : number() != 0;
    }

    default List<MacroValue> items() {
        if (this instanceof Items items) {
            return items.values();
        }
        throw new Fault("An array is needed, but this is " + this);
    }

    private static void requireShort(int length) {
        if (length > LONGEST) {
            throw new Fault("A value is longer than the limit of " + LONGEST);
        }
    }
}
