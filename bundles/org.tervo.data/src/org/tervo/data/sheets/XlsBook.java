package org.tervo.data.sheets;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.poi.hssf.record.BOFRecord;
import org.apache.poi.hssf.record.BoolErrRecord;
import org.apache.poi.hssf.record.BoundSheetRecord;
import org.apache.poi.hssf.record.CellValueRecordInterface;
import org.apache.poi.hssf.record.DateWindow1904Record;
import org.apache.poi.hssf.record.EOFRecord;
import org.apache.poi.hssf.record.ExtendedFormatRecord;
import org.apache.poi.hssf.record.FilePassRecord;
import org.apache.poi.hssf.record.FormatRecord;
import org.apache.poi.hssf.record.FormulaRecord;
import org.apache.poi.hssf.record.LabelRecord;
import org.apache.poi.hssf.record.LabelSSTRecord;
import org.apache.poi.hssf.record.MulRKRecord;
import org.apache.poi.hssf.record.NumberRecord;
import org.apache.poi.hssf.record.RKRecord;
import org.apache.poi.hssf.record.RecordInputStream;
import org.apache.poi.hssf.record.SSTRecord;
import org.apache.poi.hssf.record.StringRecord;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.util.IOUtils;
import org.tervo.base.Optionals;

/**
 * A workbook in the binary format of Excel 97 to 2003. Apache POI decodes the records that hold values, and no others.
 * Only this class refers to POI, so the library is loaded when the first such file is read.
 */
public final class XlsBook implements Book {
    private static final String STREAM = "Workbook";
    private static final int EXCEL_97 = 0x600;
    private static final int COLUMN_BITS = 16;

    static {
        // Without a provider, POI's logging would complain on standard error.
        System.getProperties().putIfAbsent("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
        System.getProperties().putIfAbsent("log4j2.simplelogLevel", "OFF");
        // In OSGi the logging's activator keeps a lock for its thread, so that thread must also make the first logger.
        IOUtils.getByteArrayMaxOverride();
    }

    private final byte[] records;
    private final Allowance allowance;
    private final Map<String, BoundSheetRecord> sheets = new LinkedHashMap<>();
    private final List<String> strings = new ArrayList<>();
    private final DateStyles styles = new DateStyles();
    private boolean from1904;

    /** A damaged file ends in an {@link IOException} or an {@link IllegalArgumentException}. */
    public XlsBook(Path file) throws IOException {
        allowance = new Allowance(Files.size(file));
        try (POIFSFileSystem container = new POIFSFileSystem(file.toFile(), true)) {
            if (!container.getRoot().hasEntryCaseInsensitive(STREAM)) {
                throw new IllegalArgumentException("locked, or older than Excel 97");
            }
            try (InputStream in = container.createDocumentInputStream(STREAM)) {
                records = in.readNBytes((int) Files.size(file));
            }
            readIndex();
        } catch (RuntimeException damage) {
            throw new IllegalArgumentException(damage);
        }
    }

    @Override
    public List<String> sheets() {
        return List.copyOf(sheets.keySet());
    }

    @Override
    public boolean isHidden(String sheet) {
        BoundSheetRecord entry = sheets.get(sheet);
        return entry == null || entry.isHidden() || entry.isVeryHidden();
    }

    @Override
    public boolean countsFrom1904() {
        return from1904;
    }

    @Override
    public String text(String sheet) throws IOException {
        Cells cells = new Cells();
        try {
            cells.read(recordsFrom(Optionals.of(sheets.get(sheet)).orElseThrow().getPositionOfBof()));
        } catch (RuntimeException damage) {
            throw new IllegalArgumentException(damage);
        }
        SheetText text = new SheetText(allowance);
        for (Map.Entry<Long, String> cell : cells.byPlace.entrySet()) {
            long place = cell.getKey();
            text.write((int) (place >> COLUMN_BITS) + 1, (int) (place % (1 << COLUMN_BITS)), cell.getValue());
        }
        return text.text();
    }

    private RecordInputStream recordsFrom(int offset) {
        return new RecordInputStream(new ByteArrayInputStream(records, offset, records.length - offset));
    }

    /** Moves to the next record and returns its type. Each part of the file must end with a record that says so. */
    private short next(RecordInputStream in) throws IOException {
        if (!in.hasNextRecord()) {
            throw new IllegalArgumentException("cut short");
        }
        in.nextRecord();
        allowance.charge(Integer.BYTES + in.remaining());
        return in.getSid();
    }

    private void readIndex() throws IOException {
        RecordInputStream in = recordsFrom(0);
        if (next(in) != BOFRecord.sid || in.readUShort() != EXCEL_97) {
            throw new IllegalArgumentException("older than Excel 97");
        }
        in.readRemainder();
        for (short type = next(in); type != EOFRecord.sid; type = next(in)) {
            switch (type) {
                case FilePassRecord.sid -> throw new IllegalArgumentException("locked");
                case DateWindow1904Record.sid -> from1904 = new DateWindow1904Record(in).getWindowing() == 1;
                case BoundSheetRecord.sid -> addSheet(new BoundSheetRecord(in));
                case FormatRecord.sid -> addFormat(new FormatRecord(in));
                case ExtendedFormatRecord.sid ->
                    styles.addStyle(Integer.toString(new ExtendedFormatRecord(in).getFormatIndex()));
                case SSTRecord.sid -> addStrings(new SSTRecord(in));
                default -> in.readRemainder();
            }
            in.readRemainder();
        }
    }

    private void addSheet(BoundSheetRecord sheet) {
        sheets.put(sheet.getSheetname(), sheet);
    }

    private void addFormat(FormatRecord format) {
        styles.addFormat(Integer.toString(format.getIndexCode()), format.getFormatString());
    }

    private void addStrings(SSTRecord table) {
        for (int i = 0; i < table.getNumUniqueStrings(); i++) {
            strings.add(SheetText.ofText(table.getString(i).getString()));
        }
    }

    /** The cells of one sheet, which the file may hold in any order. */
    private final class Cells {
        private final Map<Long, String> byPlace = new TreeMap<>();

        /** A formula's text follows in a record of its own. */
        private long lastPlace;

        void read(RecordInputStream in) throws IOException {
            int depth = 0;
            do {
                short type = next(in);
                depth += type == BOFRecord.sid ? 1 : type == EOFRecord.sid ? -1 : 0;
                // A chart is a part within the sheet's, with numbers of its own.
                if (depth == 1) {
                    take(type, in);
                }
                in.readRemainder();
            } while (depth > 0);
        }

        private void take(short type, RecordInputStream in) {
            switch (type) {
                case NumberRecord.sid -> {
                    NumberRecord cell = new NumberRecord(in);
                    put(cell, number(cell.getXFIndex(), cell.getValue()));
                }
                case RKRecord.sid -> {
                    RKRecord cell = new RKRecord(in);
                    put(cell, number(cell.getXFIndex(), cell.getRKNumber()));
                }
                case MulRKRecord.sid -> putAll(new MulRKRecord(in));
                case LabelSSTRecord.sid -> {
                    LabelSSTRecord cell = new LabelSSTRecord(in);
                    put(cell, strings.get(cell.getSSTIndex()));
                }
                case LabelRecord.sid -> {
                    LabelRecord cell = new LabelRecord(in);
                    put(cell, SheetText.ofText(cell.getValue()));
                }
                case BoolErrRecord.sid -> {
                    BoolErrRecord cell = new BoolErrRecord(in);
                    put(cell, cell.isError() ? error(cell.getErrorValue()) : truth(cell.getBooleanValue()));
                }
                case FormulaRecord.sid -> {
                    FormulaRecord cell = new FormulaRecord(in);
                    put(cell, saved(cell));
                }
                case StringRecord.sid -> byPlace.put(lastPlace, SheetText.ofText(new StringRecord(in).getString()));
                default -> in.readRemainder();
            }
        }

        private String saved(FormulaRecord cell) {
            return switch (cell.getCachedResultTypeEnum()) {
                case NUMERIC -> number(cell.getXFIndex(), cell.getValue());
                case BOOLEAN -> truth(cell.getCachedBooleanValue());
                case ERROR -> error(cell.getCachedErrorValue());
                default -> "";
            };
        }

        private void putAll(MulRKRecord cells) {
            for (int i = 0; i < cells.getNumColumns(); i++) {
                put(cells.getRow(), cells.getFirstColumn() + i, number(cells.getXFAt(i), cells.getRKNumberAt(i)));
            }
        }

        private void put(CellValueRecordInterface cell, String text) {
            put(cell.getRow(), cell.getColumn(), text);
        }

        private void put(int row, int column, String text) {
            lastPlace = ((long) row << COLUMN_BITS) + column;
            byPlace.put(lastPlace, text);
        }

        private String number(int style, double value) {
            return styles.date(style, value, from1904)
                    .orElse(value == (long) value ? Long.toString((long) value) : Double.toString(value));
        }

        private static String truth(boolean value) {
            return value ? "1" : "0";
        }

        private static String error(int code) {
            return FormulaError.forInt(code).getString();
        }
    }
}
