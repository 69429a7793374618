package org.tervo.workspace;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IWorkspaceRoot;
import org.eclipse.core.runtime.CoreException;
import org.tervo.base.Diagnostic;
import org.tervo.base.Place;

/** Diagnostics as problem markers. Each remembers the model that it came from, as it may stand in another file. */
public final class Markers {
    public static final String TYPE = "org.tervo.workspace.problem";

    private static final String MODEL = "model";

    private Markers() {}

    static void replace(IFile model, Path location, List<Diagnostic> diagnostics) throws CoreException {
        String owner = model.getFullPath().toString();
        for (IMarker marker : model.getWorkspace().getRoot().findMarkers(TYPE, false, IResource.DEPTH_INFINITE)) {
            if (marker.getAttribute(MODEL, "").equals(owner)) {
                marker.delete();
            }
        }
        for (Diagnostic diagnostic : diagnostics) {
            Place place = diagnostic.place();
            Optional<IFile> file = place.file().equals(location) ? Optional.of(model) : Projects.fileAt(place.file());
            Map<String, Object> attributes = new HashMap<>();
            attributes.put(MODEL, owner);
            attributes.put(IMarker.SEVERITY, diagnostic.isError() ? IMarker.SEVERITY_ERROR : IMarker.SEVERITY_WARNING);
            attributes.put(
                    IMarker.MESSAGE,
                    (file.isPresent() ? "" : place.file().getFileName() + ", line " + place.line() + ": ")
                            + diagnostic.message());
            if (file.isPresent()) {
                attributes.put(IMarker.LINE_NUMBER, place.line());
                attributes.put(IMarker.CHAR_START, place.offset());
                attributes.put(IMarker.CHAR_END, place.offset() + place.length());
            }
            file.orElse(model).createMarker(TYPE, attributes);
        }
    }

    /** Removes the markers of models that are gone. */
    static void removeOrphans(IWorkspaceRoot root) throws CoreException {
        for (IMarker marker : root.findMarkers(TYPE, false, IResource.DEPTH_INFINITE)) {
            if (root.findMember(marker.getAttribute(MODEL, "")) == null) {
                marker.delete();
            }
        }
    }
}
