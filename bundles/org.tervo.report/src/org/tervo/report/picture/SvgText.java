package org.tervo.report.picture;

import java.awt.Graphics2D;
import java.io.StringWriter;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.OutputKeys;
import javax.xml.transform.Transformer;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.apache.batik.svggen.SVGIDGenerator;
import org.eclipse.jdt.annotation.Nullable;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Records painting as an SVG element. */
final class SvgText {
    private static final int DECIMALS = 3;

    private SvgText() {}

    /** One at a time, as Batik shares its number formats between documents. */
    static synchronized String of(int width, int height, String idPrefix, Consumer<Graphics2D> painter) {
        try {
            SVGGraphics2D graphics = new SVGGraphics2D(context(idPrefix), false);
            painter.accept(graphics);
            Element root = graphics.getRoot();
            root.setAttribute("width", Integer.toString(width));
            root.setAttribute("height", Integer.toString(height));
            root.setAttribute("viewBox", "0 0 " + width + " " + height);
            tidy(root);
            Transformer writer = TransformerFactory.newDefaultInstance().newTransformer();
            writer.setOutputProperty(OutputKeys.OMIT_XML_DECLARATION, "yes");
            StringWriter text = new StringWriter();
            writer.transform(new DOMSource(root), new StreamResult(text));
            return text.toString();
        } catch (ParserConfigurationException | TransformerException fault) {
            throw new IllegalStateException(fault);
        }
    }

    private static SVGGeneratorContext context(String idPrefix) throws ParserConfigurationException {
        Document document =
                DocumentBuilderFactory.newDefaultInstance().newDocumentBuilder().newDocument();
        SVGGeneratorContext context = SVGGeneratorContext.createDefault(document);
        context.setComment(null);
        context.setPrecision(DECIMALS);
        context.setIDGenerator(new SVGIDGenerator() {
            @Override
            public String generateID(@Nullable String kind) {
                return super.generateID(idPrefix + kind);
            }
        });
        return context;
    }

    /** A reader may lack the font, and XML cannot hold control characters. */
    private static void tidy(Element root) {
        NodeList all = root.getElementsByTagName("*");
        for (int i = 0, count = all.getLength(); i < count; i++) {
            Element element = (Element) all.item(i);
            if (element.hasAttribute("font-family")) {
                element.setAttribute("font-family", element.getAttribute("font-family") + ", sans-serif");
            }
            if (element.getTagName().equals("text") && element.getFirstChild() instanceof org.w3c.dom.Text text) {
                text.setData(text.getData().replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", " "));
            }
        }
    }
}
