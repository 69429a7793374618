package org.tervo.data;

import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
import java.util.stream.IntStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.eclipse.jdt.annotation.Nullable;

/**
 * The XML parts of an xlsx file, read as streams. A part that unpacks to far more than any real one ends the reading.
 */
final class WorkbookParts {
    private static final long ALLOWANCE = 4L << 20;
    private static final int GREATEST_RATIO = 100;
    private static final long LARGEST = 1L << 30;
    private static final int DEEPEST = 100;
    private final ZipFile zip;
    private final long most;
    private long unpacked;

    /** Hears of each element by its local name. */
    interface Handler {
        void start(String name, XMLStreamReader element) throws IOException;

        /** Takes the text since the last tag. */
        default void end(String name, String text) throws IOException {}
    }

    WorkbookParts(ZipFile zip, long packedSize) {
        this.zip = zip;
        most = Math.min(LARGEST, ALLOWANCE + GREATEST_RATIO * packedSize);
    }

    /** Counts bytes that the file has grown to. */
    void charge(long bytes) throws IOException {
        unpacked += bytes;
        if (unpacked > most) {
            throw new IOException(
                    "it unpacks to more than " + (most == LARGEST ? "1 GB" : GREATEST_RATIO + " times its size"));
        }
    }

    /** Returns whether there is such a part. */
    boolean read(String name, Handler handler) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            return false;
        }
        if (entry.getSize() > ALLOWANCE + GREATEST_RATIO * entry.getCompressedSize()) {
            charge(Long.MAX_VALUE / 2);
        }
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        // Decoding here keeps the JDK's parser from printing its own complaints about bytes.
        try (Reader in = new InputStreamReader(
                        new Counted(zip.getInputStream(entry), entry.getSize()), StandardCharsets.UTF_8);
                BufferedReader text = new BufferedReader(in)) {
            text.mark(1);
            if (text.read() != '\uFEFF') {
                text.reset();
            }
            walk(factory.createXMLStreamReader(text), handler);
        } catch (XMLStreamException fault) {
            throw fault.getNestedException() instanceof IOException cause
                    ? cause
                    : new IOException("its part " + name + " is damaged", fault);
        }
        return true;
    }

    static String attribute(XMLStreamReader element, String name) {
        return IntStream.range(0, element.getAttributeCount())
                .filter(i -> element.getAttributeLocalName(i).equals(name))
                .mapToObj(element::getAttributeValue)
                .findFirst()
                .orElse("");
    }

    private static void walk(XMLStreamReader xml, Handler handler) throws XMLStreamException, IOException {
        StringBuilder text = new StringBuilder();
        for (int depth = 0; xml.hasNext(); ) {
            int event = xml.next();
            if (event == XMLStreamConstants.START_ELEMENT && ++depth <= DEEPEST) {
                text.setLength(0);
                handler.start(xml.getLocalName(), xml);
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
                handler.end(xml.getLocalName(), text.toString());
                text.setLength(0);
            } else if (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA) {
                text.append(xml.getText());
            } else if (event == XMLStreamConstants.START_ELEMENT || event == XMLStreamConstants.DTD) {
                throw new XMLStreamException("no workbook has such a part");
            }
        }
    }

    /** Holds a part to the size that it claims. */
    private final class Counted extends FilterInputStream {
        private long left;

        Counted(InputStream in, long claimed) {
            super(in);
            left = claimed;
        }

        @Override
        public int read(byte @Nullable [] buffer, int offset, int length) throws IOException {
            int count = super.read(buffer, offset, length);
            left -= Math.max(0, count);
            charge(left < 0 ? Long.MAX_VALUE / 2 : Math.max(0, count));
            return count;
        }
    }
}
