package org.tervo.report.json;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.model.results.Annotation;
import org.tervo.model.results.Value;

/** One line of JSON, written as it is made. A number that is not finite is null. */
public final class JsonOutput {
    /** The version of the layout. Fields may be added under it; none is renamed. */
    private static final int FORMAT = 1;

    private final JsonWriter json;

    private JsonOutput(Writer out) {
        json = new JsonWriter(out);
    }

    private interface Write {
        void run() throws IOException;
    }

    /** Prints an object with the format version and some fields, and ends the line. */
    public static void line(PrintWriter out, Consumer<JsonOutput> fields) {
        JsonOutput line = new JsonOutput(out);
        line.object(() -> {
            line.name("format").number(FORMAT);
            fields.accept(line);
        });
        out.print('\n');
        out.flush();
    }

    /** Begins a field. Exactly one value must follow. */
    public JsonOutput name(String name) {
        write(() -> json.name(name));
        return this;
    }

    public void text(@Nullable String text) {
        write(() -> json.value(text));
    }

    public void flag(boolean flag) {
        write(() -> json.value(flag));
    }

    public void number(double number) {
        if (!Double.isFinite(number)) {
            write(json::nullValue);
        } else if (number == (int) number) {
            write(() -> json.value((int) number));
        } else {
            write(() -> json.value(number));
        }
    }

    public void numbers(double[] numbers) {
        write(json::beginArray);
        for (double number : numbers) {
            number(number);
        }
        write(json::endArray);
    }

    public <T> void array(List<T> items, Consumer<T> item) {
        write(json::beginArray);
        items.forEach(item);
        write(json::endArray);
    }

    /** An object with a field for each number, by the name in its place. */
    public void byName(List<String> names, double[] numbers) {
        object(() -> IntStream.range(0, numbers.length)
                .forEach(i -> name(names.get(i)).number(numbers[i])));
    }

    public void object(Runnable fields) {
        write(json::beginObject);
        fields.run();
        write(json::endObject);
    }

    /** An object with a field for each annotation, by its name. */
    public <T extends Annotation> void byName(List<T> items, Consumer<T> value) {
        object(() -> items.forEach(item -> {
            name(item.getName());
            value.accept(item);
        }));
    }

    /** An object with the number of each value, by its name. */
    public void values(List<? extends Value> values) {
        byName(values, value -> number(value.getValue()));
    }

    private static void write(Write step) {
        try {
            step.run();
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
    }
}
