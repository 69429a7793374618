package org.tervo.host.tests;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.eclipse.core.commands.Command;
import org.eclipse.core.commands.ParameterizedCommand;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.IResource;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.Platform;
import org.eclipse.core.runtime.content.IContentType;
import org.eclipse.jface.bindings.keys.KeySequence;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.handlers.IHandlerService;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.keys.IBindingService;
import org.junit.jupiter.api.Test;
import org.tervo.model.results.Status;
import org.tervo.ui.editor.ModelEditor;
import org.tervo.workspace.Projects;

/** Tervo's feature in Eclipse's own workbench, where nothing of Tervo's product is set up. */
class GuestTest {
    /** Only ends a true hang: the longest wait takes seconds. */
    private static final Duration HANG = Duration.ofMinutes(30);

    private final IWorkbench workbench = PlatformUI.getWorkbench();
    private final IWorkbenchPage page = workbench.getWorkbenchWindows()[0].getActivePage();

    private static void await(BooleanSupplier condition) {
        long start = System.nanoTime();
        while (Display.getCurrent().readAndDispatch() || !condition.getAsBoolean()) {
            assertTrue(System.nanoTime() - start < HANG.toNanos(), "The workbench did not get there");
            LockSupport.parkNanos(100_000);
        }
    }

    private boolean hasModelMenu() {
        return Stream.of(page.getWorkbenchWindow().getShell().getMenuBar().getItems())
                .anyMatch(item -> item.getText().equals("&Model"));
    }

    @Test
    void theCommandsWorkWhileAModelIsInFront() throws Exception {
        IProject project = Projects.root().getProject("plain");
        project.create(null);
        project.open(null);
        IFile file = project.getFile("m.tervo");
        String model = "program P\nvar x >= 1\nminimize x\nrun r = solve\n";
        file.create(model.getBytes(StandardCharsets.UTF_8), IResource.NONE, null);
        Command run = workbench.getService(ICommandService.class).getCommand("org.tervo.ui.run");
        assertFalse(run.isEnabled() || hasModelMenu());

        ModelEditor editor = assertInstanceOf(ModelEditor.class, IDE.openEditor(page, file));
        await(() -> editor.session().sound().isPresent() && hasModelMenu());
        IHandlerService handlers = page.getWorkbenchWindow().getService(IHandlerService.class);
        handlers.executeCommand(run.getId(), null);
        await(() -> !editor.session().running().isActive());
        assertEquals(
                Status.OPTIMAL,
                editor.session().results().all().getRuns().get(0).getStatus());
        handlers.executeCommand("org.tervo.ui.pageResults", null);
        assertEquals(ModelEditor.Tab.RESULTS, editor.tab());

        page.closeAllEditors(false);
        await(() -> !hasModelMenu());
        assertFalse(run.isEnabled());
    }

    @Test
    void theWizardsAreInThePlatformsLists() throws CoreException {
        for (String id : List.of("org.tervo.ui.newProject", "org.tervo.ui.newModel")) {
            assertNotNull(workbench.getNewWizardRegistry().findWizard(id).createWizard());
        }
        assertNotNull(workbench
                .getImportWizardRegistry()
                .findWizard("org.tervo.ui.importModel")
                .createWizard());
    }

    @Test
    void theHostKeepsItsKeys() throws Exception {
        IBindingService keys = workbench.getService(IBindingService.class);
        ParameterizedCommand wizards =
                keys.getPerfectMatch(KeySequence.getInstance("M1+N")).getParameterizedCommand();
        assertEquals("org.eclipse.ui.newWizard", wizards.serialize());
        for (IConfigurationElement element :
                Platform.getExtensionRegistry().getConfigurationElementsFor("org.eclipse.ui.bindings")) {
            if (element.getContributor().getName().startsWith("org.tervo.")
                    && element.getName().equals("key")) {
                assertEquals("org.tervo.ui.keys", element.getAttribute("schemeId"));
            }
        }
        assertEquals(keys.getDefaultSchemeId(), keys.getActiveScheme().getId());
    }

    @Test
    void theHostKeepsItsFileTypes() {
        for (IContentType type : Platform.getContentTypeManager().getAllContentTypes()) {
            if (type.getId().startsWith("org.tervo.")) {
                for (String extension : type.getFileSpecs(IContentType.FILE_EXTENSION_SPEC)) {
                    assertEquals("tervo", extension);
                }
            }
        }
        assertNull(workbench.getEditorRegistry().getDefaultEditor("go.mod"));
    }
}
