package org.tervo.release;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The comparison itself, on two versions of a bundle with one class. */
class SignaturesTest {
    private static final String EXPORT = "Export-Package: org.tervo.a\n";

    @TempDir
    private Path folder;

    private static void run(String tool, String... arguments) {
        assertEquals(0, ToolProvider.findFirst(tool).orElseThrow().run(System.out, System.err, arguments));
    }

    private Signatures bundle(String headers, String code) throws IOException {
        Path plugins = Files.createTempDirectory(folder, "plugins");
        Path source = Files.writeString(folder.resolve("A.java"), "package org.tervo.a; " + code);
        Path manifest = Files.writeString(folder.resolve("manifest"), "Bundle-SymbolicName: org.tervo.a\n" + headers);
        run("javac", "-d", plugins.toString(), source.toString());
        String jar = plugins.resolve("org.tervo.a.jar").toString();
        run("jar", "cfm", jar, manifest.toString(), "-C", plugins.toString(), "org");
        return new Signatures(new Plugins(plugins));
    }

    private void assertBreaches(String before, String after, String... expected) throws IOException {
        List<String> found =
                bundle(EXPORT, after).breaches(bundle(EXPORT, before).list());
        assertEquals(
                List.of(expected),
                found.stream()
                        .map(line -> line.substring(line.indexOf(", ") + 2))
                        .toList());
    }

    @Test
    void aChangedMemberIsABreach() throws IOException {
        assertBreaches("public record A(int x) {}", "public record A(int x, int y) {}", "lost: public <init>(I)V");
        assertBreaches(
                "public class A { public static final int N = 1; public void f() {} }",
                "public class A { public static final int N = 2; public final void f() {} }",
                "lost: public f()V",
                "lost: public static final N I = 1");
        assertBreaches(
                "public class A { public java.util.Set<A> s; }",
                "public class A { public java.util.Set<String> s; }",
                "lost: public s Ljava/util/Set<Lorg/tervo/a/A;>;");
    }

    @Test
    void aPlugInsSubtypeMustStayWhole() throws IOException {
        assertBreaches(
                "public interface A {}",
                "public interface A { void f(); default void g() {} }",
                "new: subtypes implement f()V");
        assertBreaches("public class A {}", "public final class A {}", "lost: can be extended");
    }

    @Test
    void whatStillLinksIsNoBreach() throws IOException {
        assertBreaches(
                "public class A { protected final void f() {} void hidden() {} }",
                "public class A extends B { public int more; } class B { public void f() {} }");
    }

    @Test
    void aPackageStaysExportedEvenIfItIsMarkedInternal() throws IOException {
        String code = "public class A {}";
        String list = bundle(EXPORT + "Require-Bundle: b;visibility:=reexport\n", code)
                .list();
        assertEquals(
                List.of("org.tervo.a, lost: reexports b", "org.tervo.a org/tervo/a/A is not exported"),
                bundle("Require-Bundle: b\n", code).breaches(list));
        assertEquals(
                List.of(),
                bundle("Export-Package: org.tervo.a;x-internal:=true\n", code)
                        .breaches(bundle(EXPORT, code).list()));
    }
}
