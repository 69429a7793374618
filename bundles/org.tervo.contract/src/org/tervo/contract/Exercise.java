package org.tervo.contract;

import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** One generated model, with what the JSON of its last run must say. */
public final class Exercise {
    private record Expected(String path, double value, double tolerance) {}

    private final Draw draw;
    private final String heading;
    private final List<String> declarations = new ArrayList<>();
    private final List<String> ending = new ArrayList<>();
    private final Map<String, String> tables = new LinkedHashMap<>();
    private final List<Expected> expected = new ArrayList<>();
    private final Map<String, String> texts = new LinkedHashMap<>();
    private List<String> statuses = List.of("ok", "optimal", "local");

    /** Takes the model's first word, such as {@code program}. */
    public Exercise(Draw draw, String kind) {
        this.draw = draw;
        heading = kind + " Exercise";
    }

    /** Adds a statement that may stand anywhere. Write {@code %s} for each number. */
    public Exercise declare(String format, Object... arguments) {
        declarations.add(String.format(Locale.ROOT, format, arguments));
        return this;
    }

    /** Adds a line that keeps its order after the declarations, such as a run. */
    public Exercise append(String format, Object... arguments) {
        ending.add(String.format(Locale.ROOT, format, arguments));
        return this;
    }

    public Exercise table(String fileName, String text) {
        tables.put(fileName, text);
        return this;
    }

    /** The statuses that are right; by default, those of success. */
    public Exercise endsAs(String... allowed) {
        statuses = List.of(allowed);
        return this;
    }

    /** Takes a path such as {@code series/y/0}, and the error allowed as a share of the value. */
    public Exercise expect(String path, double value, double share) {
        return expectWithin(path, value, share * Math.abs(value));
    }

    /** For a value that may be 0. The tolerance must be in the value's units. */
    public Exercise expectWithin(String path, double value, double tolerance) {
        expected.add(new Expected(path, value, tolerance));
        return this;
    }

    /** The entry at a path, be it a text or a truth value, must contain some words. */
    public Exercise expectText(String path, String words) {
        texts.put(path, words);
        return this;
    }

    /** Returns the model's text, with its tables written to a folder. */
    String write(Path folder) throws IOException {
        for (Map.Entry<String, String> table : tables.entrySet()) {
            Files.writeString(folder.resolve(table.getKey()), table.getValue());
        }
        List<String> lines = new ArrayList<>(List.of(heading));
        lines.addAll(draw.shuffled(declarations));
        lines.addAll(ending);
        return String.join("\n", lines) + "\n";
    }

    /** The tables, for the report of a fault. */
    String describeTables() {
        StringBuilder text = new StringBuilder();
        tables.forEach((name, rows) -> text.append("--- " + name + "\n" + rows));
        return text.toString();
    }

    /** The first way in which a run's JSON is not as expected. */
    Optional<String> faultIn(JsonObject run) {
        String status = run.get("status").getAsString();
        if (!statuses.contains(status)) {
            return Optional.of("is " + status + ", not " + statuses + ": " + run.get("message"));
        }
        for (Expected each : expected) {
            double found = numberAt(run, each.path());
            if (!(Math.abs(found - each.value()) <= each.tolerance())) {
                return Optional.of(
                        "is WRONG: %s with %s = %s, not %s".formatted(status, each.path(), found, each.value()));
            }
        }
        for (Map.Entry<String, String> text : texts.entrySet()) {
            JsonElement found = elementAt(run, text.getKey());
            if (!found.toString().contains(text.getValue())) {
                return Optional.of(
                        "is WRONG: %s with %s = %s, not %s".formatted(status, text.getKey(), found, text.getValue()));
            }
        }
        return Optional.empty();
    }

    /** NaN where there is none. */
    private static double numberAt(JsonObject run, String path) {
        JsonElement element = elementAt(run, path);
        return element.isJsonNull() ? Double.NaN : element.getAsDouble();
    }

    private static JsonElement elementAt(JsonObject run, String path) {
        JsonElement element = run;
        for (String key : path.split("/")) {
            element = element.isJsonArray()
                    ? element.getAsJsonArray().get(Integer.parseInt(key))
                    : element.getAsJsonObject().get(key);
            if (element == null || element.isJsonNull()) {
                return JsonNull.INSTANCE;
            }
        }
        return element;
    }
}
