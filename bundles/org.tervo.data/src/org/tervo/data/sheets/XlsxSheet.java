package org.tervo.data.sheets;

import java.io.IOException;
import javax.xml.stream.XMLStreamReader;

/** Takes the cells out of a worksheet's XML. */
final class XlsxSheet implements WorkbookParts.Handler {
    private static final int LONGEST_COLUMN_NAME = 4;

    private final XlsxBook book;
    private final SheetText out;
    private final StringBuilder value = new StringBuilder();
    private int row;
    private int column;
    private String type = "";
    private String style = "";
    private boolean calculated;
    private boolean formula;
    private boolean phonetic;

    XlsxSheet(XlsxBook book, SheetText out) {
        this.book = book;
        this.out = out;
    }

    @Override
    public void start(String name, XMLStreamReader element) {
        String place = name.equals("row") || name.equals("c") ? WorkbookParts.attribute(element, "r") : "";
        if (name.equals("row")) {
            row = place.isEmpty() ? row + 1 : Integer.parseInt(place);
            column = -1;
        } else if (name.equals("c")) {
            column = place.isEmpty() ? column + 1 : columnOf(place);
            type = WorkbookParts.attribute(element, "t");
            style = WorkbookParts.attribute(element, "s");
            value.setLength(0);
            formula = false;
            calculated = false;
        }
        formula |= name.equals("f");
        phonetic |= name.equals("rPh");
    }

    @Override
    public void end(String name, String text) throws IOException {
        phonetic &= !name.equals("rPh");
        if (name.equals("v") || name.equals("t") && !phonetic) {
            value.append(text);
            calculated = !text.isEmpty() || type.equals("str");
        } else if (name.equals("c") && (value.length() > 0 || formula && !calculated)) {
            out.write(row, column, calculated ? meaning(value.toString()) : "a formula that was never calculated");
        }
    }

    private static int columnOf(String place) {
        int number = 0;
        for (int i = 0; i < Math.min(place.length(), LONGEST_COLUMN_NAME) && Character.isLetter(place.charAt(i)); i++) {
            number = 26 * number + place.charAt(i) - 'A' + 1;
        }
        return number - 1;
    }

    private String meaning(String stored) {
        return switch (type) {
            case "s" -> book.sharedString(Integer.parseInt(stored.strip()));
            case "", "n" -> book.date(style, Double.parseDouble(stored)).orElse(stored.strip());
            default -> SheetText.ofText(XlsxBook.unescaped(stored));
        };
    }
}
