package org.tervo.workspace;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import org.eclipse.core.runtime.QualifiedName;
import org.eclipse.core.runtime.content.IContentDescription;
import org.eclipse.core.runtime.content.ITextContentDescriber;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.tervo.base.Encoding;

/** Makes editors decode a file as the command line does. Eclipse alone would garble all that is not marked or UTF-8. */
@NonNullByDefault({})
public final class EncodingDescriber implements ITextContentDescriber {
    private static final Map<Charset, byte[]> MARKS = Map.of(
            StandardCharsets.UTF_8, IContentDescription.BOM_UTF_8,
            StandardCharsets.UTF_16LE, IContentDescription.BOM_UTF_16LE,
            StandardCharsets.UTF_16BE, IContentDescription.BOM_UTF_16BE);

    @Override
    public int describe(InputStream contents, IContentDescription description) throws IOException {
        if (description != null) {
            Encoding encoding = Encoding.of(contents.readAllBytes());
            description.setProperty(
                    IContentDescription.CHARSET, encoding.charset().name());
            if (encoding.marked() && MARKS.containsKey(encoding.charset())) {
                description.setProperty(IContentDescription.BYTE_ORDER_MARK, MARKS.get(encoding.charset()));
            }
        }
        return INDETERMINATE;
    }

    @Override
    public int describe(Reader contents, IContentDescription description) {
        return INDETERMINATE;
    }

    @Override
    public QualifiedName[] getSupportedOptions() {
        return new QualifiedName[] {IContentDescription.CHARSET, IContentDescription.BYTE_ORDER_MARK};
    }
}
