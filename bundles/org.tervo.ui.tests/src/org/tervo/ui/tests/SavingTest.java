package org.tervo.ui.tests;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.filebuffers.FileBuffers;
import org.eclipse.core.filebuffers.ITextFileBuffer;
import org.eclipse.core.filebuffers.ITextFileBufferManager;
import org.eclipse.core.filebuffers.LocationKind;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.NullProgressMonitor;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.ui.actions.ActionFactory;
import org.junit.jupiter.api.Test;
import org.tervo.ui.editor.ModelEditor;
import org.tervo.ui.session.Saving;
import org.tervo.ui.wizards.Opening;
import org.tervo.workspace.Projects;

class SavingTest extends WorkbenchFixture {
    private static final String MODEL = "program P\n# Pécs\nvar x >= 1\nminimize x\n";

    private static void append(String more) {
        try {
            session().document().replace(text().length(), 0, more);
        } catch (BadLocationException impossible) {
            throw new IllegalStateException(impossible);
        }
        settle();
    }

    private static void save() {
        assertTrue(editor().isDirty());
        editor().doSave(new NullProgressMonitor());
        settle();
        assertFalse(editor().isDirty());
    }

    @Test
    void theOldFileIsReplacedAndNeverWrittenInto() throws IOException {
        open(MODEL);
        Path old = Files.createLink(
                session().file().resolveSibling("old.txt"), session().file());
        append("var y\n");
        save();
        assertEquals(MODEL + "var y\n", Files.readString(session().file()));
        assertEquals(MODEL, Files.readString(old));
    }

    @Test
    void theBuilderChecksWhatIsSaved() {
        open(MODEL);
        append("var\n");
        save();
        await(() -> problems().equals(List.of("m.tervo:5")));
    }

    @Test
    void undoKnowsWhichTextIsSaved() throws IOException {
        open(MODEL);
        append("var y\n");
        save();
        assertTrue(edit(ActionFactory.UNDO));
        assertEquals(MODEL, text());
        assertTrue(editor().isDirty());
        assertTrue(edit(ActionFactory.REDO));
        assertFalse(editor().isDirty());
        assertTrue(edit(ActionFactory.UNDO));
        save();
        assertEquals(MODEL, Files.readString(session().file()));
    }

    @Test
    void aFileKeepsItsEncoding() throws IOException {
        for (String form :
                List.of("UTF-8", "\uFEFFUTF-8", "UTF-16LE", "\uFEFFUTF-16LE", "\uFEFFUTF-16BE", "windows-1252")) {
            String mark = form.startsWith("\uFEFF") ? "\uFEFF" : "";
            Charset charset = Charset.forName(form.substring(mark.length()));
            Path file =
                    Files.write(write(charset + "-" + mark.length() + ".tervo", ""), (mark + MODEL).getBytes(charset));
            Opening.open(file);
            await(() -> ModelEditor.active()
                    .filter(active -> active.session().file().equals(file))
                    .isPresent());
            assertEquals(MODEL, text(), form);
            append("# é\n");
            save();
            assertEquals(MODEL + "# é\n", text(), form);
            assertArrayEquals((mark + text()).getBytes(charset), Files.readAllBytes(file), form);
        }
        append("# ő\n");
        save();
        assertEquals(MODEL + "# é\n# ő\n", text());
        append("# ű\n");
        save();
        assertEquals(text(), Files.readString(session().file()));
    }

    @Test
    void aTextThatWasOpenedGarbledIsNotSaved() throws Exception {
        open(MODEL);
        byte[] bytes = "Pécs".getBytes("windows-1252");
        IFile notes = (IFile) Projects.open(Files.write(write("notes.txt", ""), bytes));
        ITextFileBufferManager buffers = FileBuffers.getTextFileBufferManager();
        buffers.connect(notes.getFullPath(), LocationKind.IFILE, null);
        try {
            ITextFileBuffer buffer = buffers.getTextFileBuffer(notes.getFullPath(), LocationKind.IFILE);
            CoreException refusal = assertThrows(CoreException.class, () -> Saving.save(buffer, false));
            assertTrue(refusal.getMessage().contains("windows-1252"), refusal.getMessage());
            assertArrayEquals(bytes, Files.readAllBytes(Projects.pathOf(notes)));
        } finally {
            buffers.disconnect(notes.getFullPath(), LocationKind.IFILE, null);
        }
    }

    @Test
    void aTableIsDecodedAsTheCommandLineDoes() throws Exception {
        Path table = Files.write(write("towns.csv", ""), "Pécs".getBytes("windows-1252"));
        assertEquals("windows-1252", ((IFile) Projects.open(table)).getCharset());
    }
}
