package org.tervo.ui;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.SubMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jdt.annotation.Nullable;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.swt.program.Program;
import org.eclipse.swt.widgets.Display;
import org.tervo.base.Optionals;
import org.tervo.base.TextFiles;
import org.tervo.base.Words;
import org.tervo.build.Built;
import org.tervo.build.HtmlReport;
import org.tervo.build.JunitReport;
import org.tervo.build.Outcome;
import org.tervo.build.ProjectBuild;
import org.tervo.diagram.Presentations;
import org.tervo.solver.run.Settings;
import org.tervo.ui.parts.Showing;
import org.tervo.workspace.Projects;
import org.tervo.workspace.Services;

/** The headless build, from the workbench. It leaves its reports in the project's folder {@code report}. */
public final class ProjectBuilding {
    private static final String FOLDER = "report";

    private ProjectBuilding() {}

    /** Builds the project of the front editor, else of the selection, else the only one. */
    public static void start() {
        Optional<IProject> project = inEditor().or(ProjectBuilding::selected).or(ProjectBuilding::only);
        if (project.isEmpty()) {
            MessageDialog.openInformation(
                    Showing.page().getWorkbenchWindow().getShell(),
                    "Build",
                    "Select a project, or open one of its models.");
        } else if (Showing.page().saveAllEditors(true)) {
            Display display = Display.getCurrent();
            Job.create("Building " + project.get().getName(), monitor -> {
                        build(project.get(), Objects.requireNonNull(monitor), display);
                    })
                    .schedule();
        }
    }

    private static Optional<IProject> inEditor() {
        return Optionals.of(Showing.page().getActiveEditor()).flatMap(editor -> projectOf(editor.getEditorInput()));
    }

    private static Optional<IProject> selected() {
        return Showing.page().getSelection() instanceof IStructuredSelection selection
                ? projectOf(selection.getFirstElement())
                : Optional.empty();
    }

    private static Optional<IProject> only() {
        IProject[] projects = Projects.root().getProjects();
        return projects.length == 1 ? Optional.of(projects[0]) : Optional.empty();
    }

    private static Optional<IProject> projectOf(@Nullable Object item) {
        return Optionals.of(Adapters.adapt(item, IResource.class)).map(IResource::getProject);
    }

    private static void build(IProject project, IProgressMonitor monitor, Display display) throws CoreException {
        Path folder = Projects.pathOf(project);
        SubMonitor progress =
                SubMonitor.convert(monitor, Projects.modelsIn(project).size() + 1);
        try {
            Outcome outcome = new ProjectBuild(Services.installation(), Settings.DEFAULT, false, monitor::isCanceled)
                    .of(folder, built -> {
                        synchronized (progress) {
                            progress.subTask(built.name());
                            progress.worked(1);
                        }
                    });
            if (!monitor.isCanceled()) {
                JunitReport.write(outcome.models(), folder.resolve(FOLDER).resolve("junit.xml"));
                Path page = HtmlReport.write(
                        project.getName(), outcome, Services.get(Presentations.class), folder.resolve(FOLDER));
                display.asyncExec(() -> tell(outcome, page));
            }
        } catch (IOException fault) {
            display.asyncExec(() -> MessageDialog.openError(
                    Showing.page().getWorkbenchWindow().getShell(),
                    "Build",
                    "The build failed: " + TextFiles.reason(fault) + "."));
        }
        project.refreshLocal(IResource.DEPTH_INFINITE, null);
    }

    private static void tell(Outcome outcome, Path page) {
        List<String> failed = outcome.models().stream()
                .filter(built -> !built.passed())
                .map(Built::name)
                .toList();
        String text = outcome.summary()
                + (failed.isEmpty() ? "" : " See " + Words.all(failed) + ".")
                + "\n\nThe report is "
                + page
                + ".";
        if (new MessageDialog(
                                Showing.page().getWorkbenchWindow().getShell(),
                                "Build",
                                null,
                                text,
                                failed.isEmpty() ? MessageDialog.INFORMATION : MessageDialog.WARNING,
                                0,
                                "Open Report",
                                "Close")
                        .open()
                == 0) {
            Program.launch(page.toUri().toString());
        }
    }
}
