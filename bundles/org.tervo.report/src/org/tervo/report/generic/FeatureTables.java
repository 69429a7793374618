package org.tervo.report.generic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EClass;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.tervo.model.results.Annotation;
import org.tervo.model.results.RunResult;
import org.tervo.report.Sheet;

/**
 * Tables for each group of like objects: one with a row for each object and a column for each number, one for each
 * array, and one that lists the texts. The result is the first group, and the parts in each containment make another.
 */
public final class FeatureTables {
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> periods;

    /** An object, what its row is called, and the features of it to show. */
    private record Member(String label, EObject object, List<EStructuralFeature> features) {}

    private FeatureTables(RunResult result) {
        EStructuralFeature feature = result.eClass().getEStructuralFeature("periods");
        periods = feature == null || !feature.isMany()
                ? List.of()
                : Features.values(result, feature).stream().map(String::valueOf).toList();
    }

    /** Of the features that a class of the result has beyond a superclass. */
    public static List<Sheet> of(RunResult result, EClass base, EClass derived) {
        FeatureTables tables = new FeatureTables(result);
        tables.group("", List.of(new Member("", result, Features.between(base, derived))));
        return tables.sheets;
    }

    private void group(String path, List<Member> members) {
        Set<EStructuralFeature> features = new LinkedHashSet<>();
        members.forEach(member -> features.addAll(member.features()));
        List<Sheet.Column> numbers = new ArrayList<>();
        List<String> texts = new ArrayList<>();
        List<EStructuralFeature> nested = new ArrayList<>();
        for (EStructuralFeature feature : features) {
            if (isNumeric(feature) && !feature.isMany()) {
                numbers.add(Sheet.Column.of(Features.key(feature), members, member -> number(member, feature)));
            } else if (isNumeric(feature) || isArray(feature) || Features.holdsParts(feature)) {
                nested.add(feature);
            } else {
                members.forEach(member -> addText(member, feature, texts));
            }
        }
        addNumbers(path, members, numbers);
        if (!texts.isEmpty()) {
            add(joined(path, ".", "notes"), "note", texts, List.of());
        }
        for (EStructuralFeature feature : nested) {
            String name = joined(path, ".", Features.key(feature));
            if (Features.holdsParts(feature)) {
                group(name, parts(members, feature));
            } else {
                addArrays(name, members, feature);
            }
        }
    }

    /** The result's own numbers read better one below the other. */
    private void addNumbers(String path, List<Member> members, List<Sheet.Column> numbers) {
        if (!numbers.isEmpty() && path.isEmpty()) {
            add(
                    "figures",
                    "name",
                    numbers.stream().map(Sheet.Column::name).toList(),
                    List.of(Sheet.Column.of("value", numbers, column -> column.values()[0])));
        } else if (!numbers.isEmpty()) {
            add(path, "name", members.stream().map(Member::label).toList(), numbers);
        }
    }

    private static void addText(Member member, EStructuralFeature feature, List<String> texts) {
        StringJoiner words = new StringJoiner(", ");
        for (Object value : values(member, feature)) {
            words.add(value == null ? "" : Features.text(feature, value));
        }
        if (words.length() > 0) {
            texts.add(joined(member.label(), ", ", Features.key(feature)) + ": " + words);
        }
    }

    /** Arrays as long as the result's {@code periods} are series. Shorter ones end in empty cells. */
    private void addArrays(String name, List<Member> members, EStructuralFeature feature) {
        List<Sheet.Column> columns = new ArrayList<>();
        for (Member member : members) {
            double[] numbers = numbers(member, feature);
            if (numbers.length > 0) {
                columns.add(new Sheet.Column(member.label().isEmpty() ? name : member.label(), numbers));
            }
        }
        int length = columns.stream()
                .mapToInt(column -> column.values().length)
                .max()
                .orElse(0);
        columns.replaceAll(column -> padded(column, length));
        if (length > 0 && length == periods.size()) {
            add(name, Sheet.PERIOD, periods, columns);
        } else if (length > 0) {
            add(
                    name,
                    "row",
                    IntStream.rangeClosed(1, length).mapToObj(Integer::toString).toList(),
                    columns);
        }
    }

    private void add(String name, String corner, List<String> rows, List<Sheet.Column> columns) {
        String words = name.replace('_', ' ').replace(".", ": ");
        sheets.add(new Sheet(
                name, words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1), corner, rows, columns));
    }

    private static List<Member> parts(List<Member> owners, EStructuralFeature feature) {
        List<Member> members = new ArrayList<>();
        for (Member owner : owners) {
            List<EObject> parts =
                    values(owner, feature).stream().map(EObject.class::cast).toList();
            boolean distinct = Features.names(parts).isPresent();
            for (int i = 0; i < parts.size(); i++) {
                EObject part = parts.get(i);
                String name = part instanceof Annotation named && named.getName() != null ? named.getName() : "";
                String label = distinct ? name : joined(name, " ", Integer.toString(i + 1));
                members.add(new Member(joined(owner.label(), ": ", label), part, Features.ofPart(part)));
            }
        }
        return members;
    }

    private static Sheet.Column padded(Sheet.Column column, int length) {
        double[] values = Arrays.copyOf(column.values(), length);
        Arrays.fill(values, column.values().length, length, Double.NaN);
        return new Sheet.Column(column.name(), values);
    }

    private static double number(Member member, EStructuralFeature feature) {
        double[] numbers = numbers(member, feature);
        return numbers.length == 0 ? Double.NaN : numbers[0];
    }

    private static double[] numbers(Member member, EStructuralFeature feature) {
        DoubleStream.Builder numbers = DoubleStream.builder();
        for (Object value : values(member, feature)) {
            if (value instanceof double[] array) {
                Arrays.stream(array).forEach(numbers);
            } else {
                numbers.add(value instanceof Number number ? number.doubleValue() : Double.NaN);
            }
        }
        return numbers.build().toArray();
    }

    /** The members of a group may be of several classes, so one may lack a feature. */
    private static List<?> values(Member member, EStructuralFeature feature) {
        return member.features().contains(feature) ? Features.values(member.object(), feature) : List.of();
    }

    private static boolean isNumeric(EStructuralFeature feature) {
        Class<?> type = feature.getEType().getInstanceClass();
        return type != null && Number.class.isAssignableFrom(EcoreUtil.wrapperClassFor(type));
    }

    private static boolean isArray(EStructuralFeature feature) {
        return feature.getEType().getInstanceClass() == double[].class;
    }

    private static String joined(String first, String separator, String second) {
        return first.isEmpty() ? second : first + separator + second;
    }
}
