package org.tervo.language;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.Spelling;
import org.tervo.base.TextFiles;
import org.tervo.base.Words;
import org.tervo.data.TableOptions;
import org.tervo.data.Workbook;
import org.tervo.language.print.ExpressionPrinter;
import org.tervo.model.core.Expression;
import org.tervo.model.core.Option;
import org.tervo.model.core.Reference;
import org.tervo.model.core.TextLiteral;

/** Reads the options that follow a table's path. Faults are {@link InputException}s. */
final class TableReading {
    private static final List<String> NAMES =
            List.of("sheet", "encoding", "decimal", "header", "labels", "dates", "frequency");
    private static final Map<String, List<String>> CHOICES = Map.of(
            "decimal",
            List.of("point", "comma"),
            "dates",
            List.of("day_first", "month_first", "excel"),
            "frequency",
            List.of("yearly", "quarterly", "monthly"));

    private TableReading() {}

    static TableOptions options(List<Option> written, Path file) {
        Map<String, String> values = new HashMap<>();
        boolean workbook = TextFiles.extension(file).equals(Workbook.EXTENSION);
        for (Option option : written) {
            String name = option.getName();
            Place place = Places.word(option, option.getOffset(), name);
            if (!NAMES.contains(name)) {
                throw new InputException(Spelling.unknown(
                        place,
                        "A table takes the options " + Words.all(NAMES) + ", but no '" + name + "'.",
                        name,
                        NAMES));
            }
            if (name.equals(workbook ? "encoding" : "sheet")) {
                throw new InputException(
                        place, workbook ? "A workbook names its own encoding." : "Only an xlsx workbook has sheets.");
            }
            if (values.put(name, value(option)) != null) {
                throw new InputException(place, name + " is given twice.");
            }
        }
        return new TableOptions(
                values.getOrDefault("sheet", ""),
                values.getOrDefault("encoding", ""),
                values.getOrDefault("decimal", ""),
                Integer.parseInt(values.getOrDefault("header", "0")),
                values.getOrDefault("labels", ""),
                values.getOrDefault("dates", ""),
                values.getOrDefault("frequency", ""));
    }

    private static String value(Option option) {
        Expression written = option.getValue();
        if (written instanceof Reference word) {
            word.setTarget(null);
        }
        String value = written instanceof TextLiteral text ? text.getValue() : ExpressionPrinter.print(written);
        List<String> choices = CHOICES.getOrDefault(option.getName(), List.of());
        String need = !choices.isEmpty() && !choices.contains(value)
                ? Words.anyOf(choices)
                : option.getName().equals("header") && !value.matches("[1-9]\\d{0,6}")
                        ? "the number of a line"
                        : option.getName().equals("encoding")
                                        && !(value.matches("\\p{Alnum}[-\\w]*") && Charset.isSupported(value))
                                ? "a name in quotes, such as \"windows-1250\""
                                : "";
        if (!need.isEmpty()) {
            throw new InputException(Places.of(written), option.getName() + " must be " + need + ".");
        }
        return value;
    }
}
