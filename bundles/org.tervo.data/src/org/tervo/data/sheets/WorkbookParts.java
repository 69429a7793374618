package org.tervo.data.sheets;

import java.io.BufferedReader;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.StandardCharsets;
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
    private static final int DEEPEST = 100;
    private final ZipFile zip;
    private final Allowance allowance;

    /** Hears of each element by its local name. */
    interface Handler {
        void start(String name, XMLStreamReader element) throws IOException;

        /** Takes the text since the last tag. */
        default void end(String name, String text) throws IOException {}
    }

    WorkbookParts(ZipFile zip, Allowance allowance) {
        this.zip = zip;
        this.allowance = allowance;
    }

    /** Returns whether there is such a part. */
    boolean read(String name, Handler handler) throws IOException {
        ZipEntry entry = zip.getEntry(name);
        if (entry == null) {
            return false;
        }
        if (!Allowance.isPlausible(entry.getSize(), entry.getCompressedSize())) {
            throw allowance.exceeded();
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
        for (int i = 0; i < element.getAttributeCount(); i++) {
            if (element.getAttributeLocalName(i).equals(name)) {
                return element.getAttributeValue(i);
            }
        }
        return "";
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
            if (left < 0) {
                throw allowance.exceeded();
            }
            allowance.charge(Math.max(0, count));
            return count;
        }
    }
}
