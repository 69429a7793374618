package org.tervo.ui.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.resources.IncrementalProjectBuilder;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.dialogs.ErrorDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.swt.widgets.Display;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.osgi.framework.FrameworkUtil;
import org.osgi.framework.ServiceRegistration;
import org.tervo.model.program.ProgramPackage;
import org.tervo.model.results.RunResult;
import org.tervo.solver.Progress;
import org.tervo.solver.Request;
import org.tervo.solver.Solver;
import org.tervo.ui.widgets.Worker;
import org.tervo.workspace.Markers;
import org.tervo.workspace.Projects;

/** Background work that takes long or crashes, by way of a plug-in's solver that does so. */
class BackgroundTest extends WorkbenchFixture {
    private static final String MODEL = "program P\nvar x >= 1\nminimize x\nrun r = solve\n";

    /** What the guest does whenever a job asks for its description. */
    private volatile Runnable inJob = () -> {};

    private ServiceRegistration<Solver> registration;

    private final class Guest implements Solver {
        @Override
        public Description description() {
            if (Display.getCurrent() == null && Job.getJobManager().currentJob() != null) {
                inJob.run();
            }
            return new Description("guest", "guest", ProgramPackage.Literals.PROGRAM_MODEL, "", List.of());
        }

        @Override
        public RunResult solve(Request request, Progress progress) {
            throw new UnsupportedOperationException("No model here has its task");
        }
    }

    @BeforeEach
    void register() {
        registration = FrameworkUtil.getBundle(Projects.class)
                .getBundleContext()
                .registerService(Solver.class, new Guest(), null);
    }

    @AfterEach
    void unregister() {
        registration.unregister();
        ErrorDialog.AUTOMATED_MODE = true;
    }

    private static void typeAndSave(String more) throws BadLocationException {
        session().document().replace(text().length(), 0, more);
        editor().doSave(new NullProgressMonitor());
    }

    private static void awaitBuilds() {
        await(() -> Job.getJobManager().find(ResourcesPlugin.FAMILY_AUTO_BUILD).length == 0);
    }

    private static void crash() {
        throw new IllegalStateException("on purpose");
    }

    private static List<Shell> dialogsSaying(String words) {
        return Stream.of(Display.getCurrent().getShells())
                .filter(shell -> all(shell, Label.class).stream()
                        .anyMatch(label -> label.getText().contains(words)))
                .toList();
    }

    @Test
    void aSaveEndsWhileTheBuilderIsStillChecking() throws Exception {
        open(MODEL);
        awaitBuilds();
        CompletableFuture<Void> entered = new CompletableFuture<>();
        // The limit only ends a hang, and the test then fails.
        CompletableFuture<Void> gate = new CompletableFuture<Void>().completeOnTimeout(null, 10, TimeUnit.MINUTES);
        inJob = () -> {
            entered.complete(null);
            gate.join();
        };
        try {
            typeAndSave("# first\n");
            await(entered::isDone);
            typeAndSave("var\n");
            assertFalse(gate.isDone());
            assertFalse(editor().isDirty());
            assertEquals(MODEL + "# first\nvar\n", Files.readString(session().file()));
        } finally {
            gate.complete(null);
        }
        await(() -> problems().equals(List.of("m.tervo:6")));
    }

    @Test
    void aBuildThatIsCalledForReturnsWithItsMarkers() throws CoreException {
        open(MODEL + "var\n");
        awaitBuilds();
        IProject project = Projects.fileAt(session().file()).orElseThrow().getProject();
        project.deleteMarkers(Markers.TYPE, false, IResource.DEPTH_INFINITE);
        project.build(IncrementalProjectBuilder.FULL_BUILD, null);
        assertEquals(List.of("m.tervo:5"), problems());
    }

    @Test
    void aCrashOfTheBuilderIsAProblemOfTheModel() throws Exception {
        open(MODEL);
        awaitBuilds();
        inJob = BackgroundTest::crash;
        typeAndSave("# more\n");
        await(() -> !problems().isEmpty());
        awaitBuilds();
        IMarker marker = Projects.root().findMarkers(Markers.TYPE, false, IResource.DEPTH_INFINITE)[0];
        assertTrue(marker.getAttribute(IMarker.MESSAGE, "").contains("on purpose"));
        assertFalse(takeLog().isEmpty());
    }

    @Test
    void aCrashOfARunIsToldBelowTheModel() {
        open(MODEL);
        awaitBuilds();
        inJob = BackgroundTest::crash;
        session().running().start(List.of());
        settle();
        assertTrue(status().contains("on purpose"), status());
        assertEquals(1, takeLog().size());
    }

    @Test
    void aCrashOfAWorkerOpensOneDialogAndTheWorkerGoesOn() {
        // The test harness has turned error dialogs off.
        ErrorDialog.AUTOMATED_MODE = false;
        Worker worker = new Worker("test");
        for (int key = 0; key < 2; key++) {
            worker.latest("topic", () -> List.of().iterator().next(), never -> {});
            settle();
            if (key == 0) {
                await(() -> !dialogsSaying("NoSuchElementException").isEmpty());
                dialogsSaying("NoSuchElementException").forEach(Shell::close);
            }
        }
        CompletableFuture<String> delivered = new CompletableFuture<>();
        worker.each(() -> "done", delivered::complete);
        await(delivered::isDone);
        assertEquals(List.of(), dialogsSaying("NoSuchElementException"));
        assertEquals(2, takeLog().size());
    }
}
