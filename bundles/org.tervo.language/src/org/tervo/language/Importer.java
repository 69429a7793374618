package org.tervo.language;

import java.util.List;
import org.tervo.base.Diagnostics;
import org.tervo.base.InputException;
import org.tervo.base.SourceText;
import org.tervo.model.core.Model;

/** An OSGi service that reads one foreign format. */
public interface Importer {
    /** The name of the format, for people. */
    String format();

    /** The file extensions that it reads, in lower case and without a dot. */
    List<String> extensions();

    /**
     * Reads a model whose elements carry their offsets in the text. Its names are linked afterwards.
     *
     * @param inputs reads any further file, so that a change of it is noticed
     * @throws InputException if a fault leaves nothing to go on with
     */
    Model read(SourceText source, Inputs inputs, Diagnostics diagnostics);
}
