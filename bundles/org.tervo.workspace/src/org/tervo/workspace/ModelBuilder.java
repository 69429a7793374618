package org.tervo.workspace;

import java.util.Map;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.jobs.ISchedulingRule;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.NonNullByDefault;

/**
 * Has a project's models checked. Most builds lock the whole workspace, and a save would wait for them on the UI
 * thread, so the work is left to a {@link ProjectCheck}, which locks nothing.
 */
@NonNullByDefault({})
public final class ModelBuilder extends IncrementalProjectBuilder {
    static final String ID = "org.tervo.workspace.builder";

    private ProjectCheck check;

    @Override
    public ISchedulingRule getRule(int kind, Map<String, String> arguments) {
        return null;
    }

    @Override
    protected void startupOnInitialize() {
        check = new ProjectCheck(getProject());
    }

    @Override
    protected IProject[] build(int kind, Map<String, String> arguments, IProgressMonitor monitor) throws CoreException {
        if (kind == FULL_BUILD) {
            check.forget();
        }
        check.schedule();
        // A build that locks nothing is in nobody's way, and its caller may want the markers.
        if (Job.getJobManager().currentRule() == null && !Job.getJobManager().isSuspended()) {
            try {
                check.join(0, monitor);
            } catch (InterruptedException stopped) {
                Thread.currentThread().interrupt();
            }
        }
        // A model may read another project's files, so a change there must bring the builder here.
        return getProject().getWorkspace().getRoot().getProjects();
    }

    @Override
    protected void clean(IProgressMonitor monitor) throws CoreException {
        check.forget();
        getProject().deleteMarkers(Markers.TYPE, false, IResource.DEPTH_INFINITE);
    }
}
