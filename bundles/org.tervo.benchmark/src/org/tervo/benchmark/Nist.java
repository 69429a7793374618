package org.tervo.benchmark;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * One file of NIST's Statistical Reference Datasets for nonlinear regression.
 *
 * @param parameters for each, its name, two starts and certified value
 */
record Nist(String name, String observation, List<String[]> parameters, String table) {
    static Nist read(Path file) throws IOException {
        String text = Files.readString(file).replace("\r", "");
        Matcher model = Pattern.compile("(?ms)^\\s*(y|log\\[y\\])\\s*=(.*?)\\+\\s*e\\s*$")
                .matcher(text.substring(text.indexOf("Model:")));
        if (!model.find()) {
            throw new IOException(file + " has no model");
        }
        String observation = (model.group(1) + " ~" + model.group(2))
                .replace("**", "^")
                .replace('[', '(')
                .replace(']', ')')
                .replace("arctan", "atan")
                .replaceAll("\\s+", " ");
        return new Nist(
                file.getFileName().toString(),
                observation,
                text.lines()
                        .filter(line -> line.matches("\\s*b\\d+\\s*=(\\s+\\S+){4}\\s*"))
                        .map(line -> line.strip().split("[\\s=]+"))
                        .toList(),
                text.substring(text.lastIndexOf("Data:") + "Data:".length())
                        .lines()
                        .map(line -> line.strip().replaceAll("\\s+", ","))
                        .filter(line -> !line.isEmpty())
                        .collect(Collectors.joining("\n")));
    }

    /** The certified values stand in comments, for the peer. */
    Path write(Bench bench, int start) throws IOException {
        bench.write(name + ".csv", table);
        return bench.write(
                name + start + ".tervo",
                "fit Nist\ndata \""
                        + name
                        + ".csv\"\n"
                        + parameters.stream()
                                .map(row -> "var " + row[0] + " start " + row[1 + start] + " # " + row[3] + "\n")
                                .collect(Collectors.joining())
                        + "observe "
                        + observation
                        + "\n");
    }

    boolean isCertified(JsonObject run) {
        return run.has("coefficients")
                && parameters.stream()
                        .allMatch(row -> Math.abs(coefficient(run, row[0]) / Double.parseDouble(row[3]) - 1) <= 1e-6);
    }

    static double coefficient(JsonObject run, String name) {
        return run.getAsJsonObject("coefficients")
                .getAsJsonObject(name)
                .get("value")
                .getAsDouble();
    }
}
