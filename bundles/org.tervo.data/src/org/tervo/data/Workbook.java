package org.tervo.data;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamReader;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.Place;
import org.tervo.base.SourceText;
import org.tervo.base.Spelling;
import org.tervo.base.TextFiles;
import org.tervo.base.Words;

/**
 * Reads one sheet of an xlsx file as text. It streams the few parts that hold values, which lets it bound what a
 * hostile file can unpack to. A formula counts by the value that was saved with it.
 */
public final class Workbook {
    public static final String EXTENSION = "xlsx";

    /** ECMA-376's built-in formats that show a date. */
    private static final Pattern BUILT_IN_DATE = Pattern.compile("1[4-7]|22|2[7-9]|3[0-6]|5[0-8]");

    private final WorkbookParts parts;
    private final Map<String, String> relations = new HashMap<>();

    /** The relation of each sheet, by its name. */
    private final Map<String, String> sheets = new LinkedHashMap<>();

    private final Set<String> hidden = new HashSet<>();
    private final List<String> strings = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();
    private boolean from1904;

    private Workbook(WorkbookParts parts) {
        this.parts = parts;
    }

    /**
     * Without a sheet's name it takes the first that has cells, and warns if there are others.
     *
     * @throws InputException at the given place, if it cannot be read
     */
    public static SourceText read(Path file, TableOptions options, Place wantedAt, Diagnostics diagnostics) {
        TextFiles.requireReadable(file, wantedAt);
        try (ZipFile zip = new ZipFile(file.toFile())) {
            Workbook book = new Workbook(new WorkbookParts(zip, Files.size(file)));
            book.readIndex();
            return new SourceText(file, book.chosen(options, wantedAt, diagnostics));
        } catch (ZipException | IllegalArgumentException | IndexOutOfBoundsException | DateTimeException fault) {
            throw new InputException(
                    wantedAt,
                    file.getFileName()
                            + " is damaged, locked by a password, or no xlsx workbook. Save it"
                            + " again as xlsx or CSV.");
        } catch (IOException fault) {
            throw new InputException(
                    wantedAt, "Cannot read " + file.getFileName() + ": " + TextFiles.reason(fault) + ".");
        }
    }

    String sharedString(int number) {
        return strings.get(number);
    }

    /** As an ISO date, if the cell's style shows one. Excel counts a 29 February 1900 that never was. */
    Optional<String> date(String style, double days) {
        LocalDate zero = from1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, days < 61 ? 31 : 30);
        return !style.isEmpty() && dateStyles.get(Integer.parseInt(style)) && days >= 0 && days < 3e6
                ? Optional.of(zero.plusDays((long) days).toString())
                : Optional.empty();
    }

    private String chosen(TableOptions options, Place wantedAt, Diagnostics diagnostics) throws IOException {
        if (!options.sheet().isEmpty()) {
            return sheet(
                    Spelling.inAnyCase(options.sheet(), sheets.keySet())
                            .orElseThrow(() -> new InputException(
                                    wantedAt,
                                    "There is no sheet '"
                                            + options.sheet()
                                            + "'. The workbook has "
                                            + Words.all(sheets.keySet())
                                            + ".")),
                    options);
        }
        Iterator<String> names =
                sheets.keySet().stream().filter(name -> !hidden.contains(name)).iterator();
        String name = "";
        String text = "";
        while (text.isEmpty() && names.hasNext()) {
            name = names.next();
            text = sheet(name, options);
        }
        while (names.hasNext()) {
            if (!sheet(names.next(), options).isEmpty()) {
                diagnostics.warning(
                        wantedAt,
                        "The workbook has several sheets, and the first is read. Say which by"
                                + " writing (sheet = \""
                                + name
                                + "\") after its path.");
                break;
            }
        }
        return text;
    }

    private String sheet(String name, TableOptions options) throws IOException {
        SheetText text = new SheetText(this, parts, options.decimal().equals("comma") ? ',' : '.');
        parts.read(relations.getOrDefault(sheets.get(name), ""), text);
        return text.text();
    }

    private void readIndex() throws IOException {
        parts.read("xl/_rels/workbook.xml.rels", (name, element) -> {
            String target = WorkbookParts.attribute(element, "Target");
            String type = WorkbookParts.attribute(element, "Type");
            Stream.of(WorkbookParts.attribute(element, "Id"), type.substring(type.lastIndexOf('/') + 1))
                    .forEach(key -> relations.put(key, target.startsWith("/") ? target.substring(1) : "xl/" + target));
        });
        if (!parts.read("xl/workbook.xml", this::visitBook)) {
            throw new ZipException();
        }
        readStrings();
        Map<String, String> formats = new HashMap<>();
        int[] style = {Integer.MIN_VALUE};
        parts.read(relations.getOrDefault("styles", ""), (name, element) -> {
            String format = WorkbookParts.attribute(element, "numFmtId");
            style[0] = name.equals("cellXfs") ? 0 : style[0];
            if (name.equals("numFmt")) {
                formats.putIfAbsent(
                        format,
                        WorkbookParts.attribute(element, "formatCode")
                                .replaceAll("\"[^\"]*\"|\\[[^\\]]*\\]|[\\\\_*].", ""));
            } else if (name.equals("xf") && style[0] >= 0) {
                dateStyles.set(
                        style[0]++,
                        formats.containsKey(format)
                                ? formats.getOrDefault(format, "").matches("(?is).*(y|d|mmm).*")
                                : BUILT_IN_DATE.matcher(format).matches());
            }
        });
    }

    private void visitBook(String name, XMLStreamReader element) {
        from1904 |= name.equals("workbookPr")
                && WorkbookParts.attribute(element, "date1904").matches("1|true");
        if (name.equals("sheet")) {
            sheets.put(WorkbookParts.attribute(element, "name"), WorkbookParts.attribute(element, "id"));
            if (WorkbookParts.attribute(element, "state").matches("hidden|veryHidden")) {
                hidden.add(WorkbookParts.attribute(element, "name"));
            }
        }
    }

    /** A string may come in several runs, and with a reading aid that is no part of it. */
    private void readStrings() throws IOException {
        parts.read(relations.getOrDefault("sharedStrings", ""), new WorkbookParts.Handler() {
            private final StringBuilder runs = new StringBuilder();
            private boolean phonetic;

            @Override
            public void start(String name, XMLStreamReader element) {
                phonetic |= name.equals("rPh");
            }

            @Override
            public void end(String name, String text) {
                runs.append(name.equals("t") && !phonetic ? text : "");
                phonetic &= !name.equals("rPh");
                if (name.equals("si")) {
                    strings.add(runs.toString());
                    runs.setLength(0);
                }
            }
        });
    }
}
