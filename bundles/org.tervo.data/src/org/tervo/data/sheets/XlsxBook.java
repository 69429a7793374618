package org.tervo.data.sheets;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLStreamReader;

/** An xlsx file. It streams the few parts that hold values, which lets it bound what a hostile file can unpack to. */
public final class XlsxBook implements Book {
    /** How ECMA-376 writes a character that XML cannot hold. */
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

    private final Allowance allowance;
    private final WorkbookParts parts;
    private final Map<String, String> relations = new HashMap<>();

    /** The relation of each sheet, by its name. */
    private final Map<String, String> sheets = new LinkedHashMap<>();

    private final Set<String> hidden = new HashSet<>();
    private final List<String> strings = new ArrayList<>();
    private final DateStyles styles = new DateStyles();
    private boolean inCellStyles;
    private boolean from1904;

    /** Throws a {@link ZipException} if the archive is no workbook. */
    public XlsxBook(ZipFile zip, long size) throws IOException {
        allowance = new Allowance(size);
        parts = new WorkbookParts(zip, allowance);
        parts.read("xl/_rels/workbook.xml.rels", this::visitRelation);
        if (!parts.read("xl/workbook.xml", this::visitBook)) {
            throw new ZipException();
        }
        parts.read(relations.getOrDefault("sharedStrings", ""), new SharedStrings());
        parts.read(relations.getOrDefault("styles", ""), this::visitStyle);
    }

    @Override
    public List<String> sheets() {
        return List.copyOf(sheets.keySet());
    }

    @Override
    public boolean isHidden(String sheet) {
        return hidden.contains(sheet);
    }

    @Override
    public boolean countsFrom1904() {
        return from1904;
    }

    @Override
    public String text(String sheet) throws IOException {
        SheetText text = new SheetText(allowance);
        if (!parts.read(relations.getOrDefault(sheets.get(sheet), ""), new XlsxSheet(this, text))) {
            throw new IOException("its sheet '" + sheet + "' is missing");
        }
        return text.text();
    }

    static String unescaped(String text) {
        if (!text.contains("_x")) {
            return text;
        }
        return ESCAPE.matcher(text)
                .replaceAll(
                        match -> Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(match.group(1), 16))));
    }

    String sharedString(int number) {
        return strings.get(number);
    }

    Optional<String> date(String style, double days) {
        return style.isEmpty() ? Optional.empty() : styles.date(Integer.parseInt(style), days, from1904);
    }

    private void visitRelation(String name, XMLStreamReader element) {
        String target = WorkbookParts.attribute(element, "Target");
        String type = WorkbookParts.attribute(element, "Type");
        List<String> steps = new ArrayList<>();
        for (String step : (target.startsWith("/") ? target : "xl/" + target).split("[/\\\\]")) {
            if (step.equals("..") && !steps.isEmpty()) {
                steps.remove(steps.size() - 1);
            } else if (!step.isEmpty() && !step.equals(".")) {
                steps.add(step);
            }
        }
        relations.put(WorkbookParts.attribute(element, "Id"), String.join("/", steps));
        relations.put(type.substring(type.lastIndexOf('/') + 1), String.join("/", steps));
    }

    private void visitBook(String name, XMLStreamReader element) {
        from1904 |= name.equals("workbookPr")
                && WorkbookParts.attribute(element, "date1904").matches("1|true");
        if (name.equals("sheet")) {
            String sheet = unescaped(WorkbookParts.attribute(element, "name"));
            sheets.put(sheet, WorkbookParts.attribute(element, "id"));
            if (WorkbookParts.attribute(element, "state").matches("hidden|veryHidden")) {
                hidden.add(sheet);
            }
        }
    }

    private void visitStyle(String name, XMLStreamReader element) {
        inCellStyles |= name.equals("cellXfs");
        if (name.equals("numFmt")) {
            styles.addFormat(
                    WorkbookParts.attribute(element, "numFmtId"), WorkbookParts.attribute(element, "formatCode"));
        } else if (name.equals("xf") && inCellStyles) {
            styles.addStyle(WorkbookParts.attribute(element, "numFmtId"));
        }
    }

    /** A string may come in several runs, and with a reading aid that is no part of it. */
    private final class SharedStrings implements WorkbookParts.Handler {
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
                strings.add(SheetText.ofText(unescaped(runs.toString())));
                runs.setLength(0);
            }
        }
    }
}
