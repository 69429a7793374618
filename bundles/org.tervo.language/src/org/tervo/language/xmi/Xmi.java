package org.tervo.language.xmi;

import java.io.IOException;
import java.io.OutputStream;
import java.io.Reader;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EAttribute;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.xmi.XMIException;
import org.eclipse.emf.ecore.xmi.XMLResource;
import org.tervo.base.AtomicFiles;
import org.tervo.base.SourceText;
import org.tervo.base.TextFiles;
import org.xml.sax.InputSource;
import org.xml.sax.SAXParseException;

/**
 * One kind of XMI file.
 *
 * @param version the format version that this release writes, and the newest that it reads
 */
public record Xmi<T extends EObject>(Class<T> type, EAttribute versionAttribute, int version) {
    private static final Map<String, Object> SAVING = Map.of(
            XMLResource.OPTION_ENCODING,
            "UTF-8",
            XMLResource.OPTION_LINE_DELIMITER,
            "\n",
            XMLResource.OPTION_USE_ENCODED_ATTRIBUTE_STYLE,
            true,
            // By default EMF writes the '&' of a file's name into a reference as it is.
            XMLResource.OPTION_SKIP_ESCAPE_URI,
            false,
            XMLResource.OPTION_PROCESS_DANGLING_HREF,
            XMLResource.OPTION_PROCESS_DANGLING_HREF_DISCARD);

    /** Chooses among the root's children before they are read. */
    public interface Selection {
        /** Takes a child's attributes by name; one that it lacks is empty. */
        boolean keeps(UnaryOperator<String> attributes);
    }

    /** Finds the metamodels that a file may use beside Tervo's own. */
    public interface Packages {
        Packages NONE = namespace -> Optional.empty();

        Optional<EPackage> find(String namespace);
    }

    /** The file was written by a later release, and must be left as it is. */
    public static final class TooNew extends IOException {
        private static final long serialVersionUID = 1L;

        TooNew(int found, int known) {
            super("it has format version " + found + ", and this release of Tervo reads up to " + known);
        }
    }

    /** Reads the root. References to other files stay proxies. The message of a fault can follow a colon. */
    public T read(SourceText source) throws IOException {
        return read(source.path(), new StringReader(source.text()), attributes -> true, Packages.NONE);
    }

    /** Reads a file as it streams by, so that what is not selected takes no memory. */
    public T read(Path file, Selection selection) throws IOException {
        return read(file, selection, Packages.NONE);
    }

    public T read(Path file, Selection selection, Packages further) throws IOException {
        try (Reader text = TextFiles.open(file)) {
            return read(file, text, selection, further);
        }
    }

    private T read(Path file, Reader text, Selection selection, Packages further) throws IOException {
        XMLResource resource = new ClosedResource(uriOf(file), selection, further);
        String fault = "";
        try {
            resource.load(
                    new InputSource(text),
                    Map.of(
                            XMLResource.OPTION_PARSER_FEATURES,
                            Map.of("http://apache.org/xml/features/disallow-doctype-decl", true)));
        } catch (IOException | RuntimeException failed) {
            fault = describe(failed.getCause() == null ? failed : Objects.requireNonNull(failed.getCause()));
        }
        EObject root =
                resource.getContents().size() == 1 ? resource.getContents().get(0) : null;
        int found = root != null && type.isInstance(root) ? (Integer) root.eGet(versionAttribute) : 0;
        if (found > version) {
            throw new TooNew(found, version);
        }
        if (!fault.isEmpty() || root == null || found < 1) {
            String message = fault.isEmpty()
                    ? "it is not a Tervo "
                            + type.getSimpleName().toLowerCase(Locale.ROOT)
                            + " file with a format version"
                    : fault;
            throw new IOException(message);
        }
        resource.getContents().clear();
        return Objects.requireNonNull(type.cast(root));
    }

    /** Replaces the file atomically. The root must belong to no resource. */
    public void write(T root, Path file) throws IOException {
        write(root, file, () -> true);
    }

    /** Returns whether there was consent, and so whether the file was replaced. */
    public boolean write(T root, Path file, AtomicFiles.Consent consent) throws IOException {
        return AtomicFiles.write(file, out -> save(root, file, out), consent);
    }

    /** Writes what belongs in a file to a stream. The root must belong to no resource. */
    public void save(T root, Path file, OutputStream out) throws IOException {
        root.eSet(versionAttribute, version);
        Resource resource = new ClosedResource(uriOf(file), attributes -> true, Packages.NONE);
        resource.getContents().add(root);
        try {
            resource.save(out, SAVING);
        } catch (RuntimeException unwritable) {
            throw new IOException("a text in it cannot be held in XML (" + unwritable.getMessage() + ")", unwritable);
        } finally {
            resource.getContents().clear();
        }
    }

    /** Whether a namespace is that of one of Tervo's own metamodels. */
    public static boolean isBuiltIn(String namespace) {
        return ClosedResource.builtIn(namespace).isPresent();
    }

    public static URI uriOf(Path file) {
        return URI.createFileURI(file.toAbsolutePath().normalize().toString());
    }

    private static String describe(Throwable fault) {
        String message = String.valueOf(fault.getMessage())
                .replaceFirst("\\.? \\([^()]*, \\d+, \\d+\\)$", "")
                .replaceFirst("\\.$", "");
        int line = fault instanceof SAXParseException parse
                ? parse.getLineNumber()
                : fault instanceof XMIException xmi ? xmi.getLine() : 0;
        return line > 0 ? message + " (line " + line + ")" : message;
    }
}
