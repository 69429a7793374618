package org.tervo.language;

import org.eclipse.emf.ecore.resource.Resource;
import org.tervo.base.Diagnostic;

/** A finding in the form that EMF's tools read. */
record ResourceFinding(Diagnostic finding) implements Resource.Diagnostic {
    @Override
    public String getMessage() {
        return finding.message();
    }

    @Override
    public String getLocation() {
        return finding.place().file().toString();
    }

    @Override
    public int getLine() {
        return finding.place().line();
    }

    @Override
    public int getColumn() {
        return finding.place().column();
    }
}
