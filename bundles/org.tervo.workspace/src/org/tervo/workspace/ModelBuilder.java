package org.tervo.workspace;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.jdt.annotation.NonNullByDefault;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.language.LoadedModel;
import org.tervo.solver.run.Installation;
import org.tervo.solver.run.Settings;

/** Checks each model whose text, imports or data have changed since it was last checked. */
public final class ModelBuilder extends IncrementalProjectBuilder {
    static final String ID = "org.tervo.workspace.builder";

    private final Map<IFile, Stamps> checked = new HashMap<>();

    @Override
    @NonNullByDefault({})
    protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor) throws CoreException {
        List<IFile> models = Projects.modelsIn(getProject());
        Markers.removeOrphans(getProject().getWorkspace().getRoot());
        checked.keySet().retainAll(kind == FULL_BUILD ? List.of() : models);
        SubMonitor progress = SubMonitor.convert(monitor, "Checking models", models.size());
        for (IFile file : models) {
            progress.split(1);
            Stamps stamps = checked.get(file);
            if (stamps == null || !stamps.isCurrent()) {
                check(file);
            }
        }
        // A model may read another project's files, so a change there must bring the builder here
        // too.
        return getProject().getWorkspace().getRoot().getProjects();
    }

    @Override
    protected void clean(@Nullable IProgressMonitor monitor) throws CoreException {
        checked.clear();
        getProject().deleteMarkers(Markers.TYPE, false, IResource.DEPTH_INFINITE);
    }

    private void check(IFile file) throws CoreException {
        Installation installation = Services.installation();
        LoadedModel model = installation.loader().load(Projects.pathOf(file));
        checked.put(
                file,
                Stamps.of(Stream.concat(Stream.of(model.file()), model.inputs().files().stream())
                        .toList()));
        installation.prepare(model, Settings.DEFAULT);
        Markers.replace(file, model.diagnostics().toList());
    }
}
