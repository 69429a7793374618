package org.tervo.workspace;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResourceStatus;
import org.eclipse.core.resources.IWorkspace;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.ILog;
import org.eclipse.core.runtime.IPath;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.Nullable;
import org.tervo.base.Diagnostic;
import org.tervo.base.Place;
import org.tervo.language.LoadedModel;
import org.tervo.solver.run.Crashes;
import org.tervo.solver.run.Installation;
import org.tervo.solver.run.Settings;

/**
 * Checks each model whose text, imports or data have changed since it was last checked. It holds no lock, so files may
 * change or vanish meanwhile; the build that follows then schedules it again.
 */
final class ProjectCheck extends Job {
    private final IProject project;
    private final Map<IFile, Stamps> checked = new ConcurrentHashMap<>();

    ProjectCheck(IProject project) {
        super("Checking the models of " + project.getName());
        this.project = project;
        setPriority(BUILD);
    }

    /** The next check takes all models. */
    void forget() {
        checked.clear();
    }

    /** Whoever waits for the workspace's builds waits for this too. */
    @Override
    public boolean belongsTo(@Nullable Object family) {
        return family == ResourcesPlugin.FAMILY_AUTO_BUILD || family == ResourcesPlugin.FAMILY_MANUAL_BUILD;
    }

    @Override
    protected IStatus run(@Nullable IProgressMonitor monitor) {
        try {
            List<IFile> models = Projects.modelsIn(project);
            Markers.removeOrphans(project.getWorkspace().getRoot());
            checked.keySet().retainAll(models);
            SubMonitor progress = SubMonitor.convert(monitor, models.size());
            for (IFile model : models) {
                progress.split(1);
                Stamps stamps = checked.get(model);
                IPath location = model.getLocation();
                if (location != null && (stamps == null || !stamps.isCurrent())) {
                    check(model, location.toPath());
                }
            }
            return Status.OK_STATUS;
        } catch (CoreException fault) {
            boolean vanished =
                    fault.getStatus().getCode() == IResourceStatus.RESOURCE_NOT_FOUND || !project.isAccessible();
            return vanished ? Status.CANCEL_STATUS : fault.getStatus();
        }
    }

    private void check(IFile model, Path file) throws CoreException {
        List<Path> known = new ArrayList<>(List.of(file));
        known.addAll(checked.getOrDefault(model, Stamps.of(List.of())).byFile().keySet());
        Stamps before = Stamps.of(known);
        Map<Path, String> stamps = new HashMap<>(Stamps.of(List.of(file)).byFile());
        List<Diagnostic> diagnostics = diagnose(file, stamps);
        // A file that was saved while it was read keeps its older stamp, and so is read again.
        stamps.replaceAll(before.byFile()::getOrDefault);
        project.getWorkspace()
                .run(monitor -> Markers.replace(model, file, diagnostics), null, IWorkspace.AVOID_UPDATE, null);
        checked.put(model, new Stamps(stamps));
    }

    /** Adds the stamps of the files that the model reads. A crash is one of its problems. */
    private static List<Diagnostic> diagnose(Path file, Map<Path, String> stamps) {
        try {
            Installation installation = Services.installation();
            LoadedModel model = installation.loader().load(file);
            stamps.putAll(Stamps.of(model.inputs().files()).byFile());
            installation.prepare(model, Settings.DEFAULT);
            return model.diagnostics().toList();
        } catch (RuntimeException | LinkageError | VirtualMachineError | AssertionError fault) {
            ILog.get().error("Checking " + file + " failed", fault);
            return List.of(Diagnostic.error(Place.of(file), "This model is unchecked. " + Crashes.describe(fault)));
        }
    }
}
