package org.tervo.solver.run;

import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.XMLConstants;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.tervo.base.TextFiles;
import org.tervo.language.xmi.Xmi;

/**
 * The runs in a results file that use a class of a plug-in which is not installed. They cannot be read, so they are
 * carried from the old file to the new one as text.
 */
final class ForeignRuns {
    static final ForeignRuns NONE = new ForeignRuns(List.of());

    /** A comment, character data, an instruction or a tag, in well-formed XML without a DOCTYPE. */
    private static final Pattern MARKUP =
            Pattern.compile("(?s)<!--.*?-->|<!\\[CDATA\\[.*?]]>|<\\?.*?\\?>|<(?:[^>\"']++|\"[^\"]*+\"|'[^']*+')*+>");

    private static final Pattern DECLARATION = Pattern.compile("\\sxmlns:([^\\s=]+)\\s*=\\s*(\"[^\"]*\"|'[^']*')");

    /** A child of the root, with the namespaces that the root declares, each in its quotes. */
    private record StoredRun(String name, String text, Map<String, String> namespaces, boolean foreign) {}

    private final List<StoredRun> runs;

    private ForeignRuns(List<StoredRun> runs) {
        this.runs = runs;
    }

    /** None if the file is not well-formed. */
    static ForeignRuns in(Path file) throws IOException {
        StringWriter text = new StringWriter();
        try (Reader reader = TextFiles.open(file)) {
            reader.transferTo(text);
            return new ForeignRuns(
                    runsOf(text.toString()).stream().filter(StoredRun::foreign).toList());
        } catch (XMLStreamException malformed) {
            return NONE;
        }
    }

    boolean isEmpty() {
        return runs.isEmpty();
    }

    boolean has(String name) {
        return runs.stream().anyMatch(run -> run.name().equals(name));
    }

    ForeignRuns only(Set<String> names) {
        return new ForeignRuns(
                runs.stream().filter(run -> names.contains(run.name())).toList());
    }

    /** Adds them to the text of a results file, so that all runs stand in the order of some names. */
    String addTo(String file, List<String> order) throws IOException {
        List<StoredRun> all;
        try {
            all = runsOf(file);
        } catch (XMLStreamException malformed) {
            throw new IOException("a text in it cannot be held in XML", malformed);
        }
        all.addAll(runs);
        all.sort(Comparator.comparingInt(run -> order.indexOf(run.name())));
        MatchResult root = tags(file).get(0);
        Map<String, String> declared = namespaces(root.group());
        StringBuilder head = new StringBuilder(file.substring(0, root.start()))
                .append(root.group().replaceFirst("/?>$", ""));
        StringBuilder body = new StringBuilder();
        for (StoredRun run : all) {
            body.append("\n  ").append(withNamespaces(run, declared, head));
        }
        return head + ">" + body + "\n</" + root.group().substring(1).split("[\\s/>]")[0] + ">\n";
    }

    /** A prefix is declared on the root, or on the run itself if the root means something else by it. */
    private static String withNamespaces(StoredRun run, Map<String, String> declared, StringBuilder root) {
        Map<String, String> own = namespaces(tags(run.text()).get(0).group());
        StringBuilder local = new StringBuilder();
        for (Map.Entry<String, String> namespace : run.namespaces().entrySet()) {
            String prefix = namespace.getKey();
            String declaration = " xmlns:" + prefix + "=" + namespace.getValue();
            if (own.containsKey(prefix) || !run.text().contains(prefix + ":")) {
                continue;
            }
            if (declared.putIfAbsent(prefix, namespace.getValue()) == null) {
                root.append(declaration);
            } else if (!namespace.getValue().equals(declared.get(prefix))) {
                local.append(declaration);
            }
        }
        return run.text().replaceFirst("^<[^\\s/>]+", "$0" + Matcher.quoteReplacement(local.toString()));
    }

    /** The parser says what each element means, and the tags beside it where it stands in the text. */
    private static List<StoredRun> runsOf(String file) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        XMLStreamReader xml = factory.createXMLStreamReader(new StringReader(file));
        List<String> names = new ArrayList<>();
        BitSet foreign = new BitSet();
        for (int depth = 0; xml.hasNext(); ) {
            int event = xml.next();
            if (event == XMLStreamConstants.DTD) {
                throw new XMLStreamException("There is a DOCTYPE");
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                depth--;
            } else if (event == XMLStreamConstants.START_ELEMENT && ++depth > 1) {
                if (depth == 2) {
                    names.add(Objects.requireNonNullElse(xml.getAttributeValue(null, "name"), ""));
                }
                if (hasAbsentType(xml)) {
                    foreign.set(names.size() - 1);
                }
            }
        }
        List<MatchResult> tags = tags(file);
        Map<String, String> namespaces = namespaces(tags.get(0).group());
        List<StoredRun> runs = new ArrayList<>();
        for (String text : children(file, tags)) {
            runs.add(new StoredRun(names.get(runs.size()), text, namespaces, foreign.get(runs.size())));
        }
        return runs;
    }

    /** An unknown class of Tervo's own is damage, but one of a plug-in may be from another version of it. */
    private static boolean hasAbsentType(XMLStreamReader xml) {
        String type = xml.getAttributeValue(XMLConstants.W3C_XML_SCHEMA_INSTANCE_NS_URI, "type");
        int colon = type == null ? -1 : type.indexOf(':');
        if (type == null || colon < 0) {
            return false;
        }
        String namespace = xml.getNamespaceURI(type.substring(0, colon));
        return namespace != null
                && !Xmi.isBuiltIn(namespace)
                && StoredResults.registeredPackage(namespace)
                        .filter(found -> found.getEClassifier(type.substring(colon + 1)) != null)
                        .isEmpty();
    }

    private static List<String> children(String file, List<MatchResult> tags) {
        List<String> children = new ArrayList<>();
        int depth = 0;
        int start = 0;
        for (MatchResult tag : tags.subList(1, Math.max(1, tags.size() - 1))) {
            if (depth == 0) {
                start = tag.start();
            }
            if (file.startsWith("</", tag.start())) {
                depth--;
            } else if (!file.startsWith("/>", tag.end() - 2)) {
                depth++;
            }
            if (depth == 0) {
                children.add(file.substring(start, tag.end()));
            }
        }
        return children;
    }

    private static List<MatchResult> tags(String xml) {
        return MARKUP.matcher(xml)
                .results()
                .filter(markup -> "!?".indexOf(xml.charAt(markup.start() + 1)) < 0)
                .toList();
    }

    private static Map<String, String> namespaces(String tag) {
        Map<String, String> namespaces = new LinkedHashMap<>();
        DECLARATION.matcher(tag).results().forEach(found -> namespaces.put(found.group(1), found.group(2)));
        return namespaces;
    }
}
