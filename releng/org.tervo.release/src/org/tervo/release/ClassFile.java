package org.tervo.release;

import java.util.ArrayList;
import java.util.List;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.FieldVisitor;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** What a compiled class shows to other packages. Names are in the JVM's notation. */
final class ClassFile extends ClassVisitor {
    /**
     * A public or protected field, method or constructor.
     *
     * @param signature its name and type, with type arguments, and the value of a constant
     * @param erased what the JVM links by
     */
    record Member(int access, String signature, String erased) {
        boolean is(int modifier) {
            return (access & modifier) != 0;
        }

        boolean isConstructor() {
            return erased.startsWith("<init>");
        }
    }

    private static final int VISIBLE = Opcodes.ACC_PUBLIC | Opcodes.ACC_PROTECTED;

    private final List<String> supertypes = new ArrayList<>();
    private final List<Member> members = new ArrayList<>();
    private String name;
    private int access;
    private boolean sealed;

    private ClassFile() {
        super(Opcodes.ASM9);
    }

    static ClassFile of(byte[] bytes) {
        ClassFile file = new ClassFile();
        new ClassReader(bytes).accept(file, ClassReader.SKIP_CODE);
        return file;
    }

    String name() {
        return name;
    }

    /** The direct ones, the superclass first. */
    List<String> supertypes() {
        return supertypes;
    }

    List<Member> members() {
        return members;
    }

    boolean is(int modifier) {
        return (access & modifier) != 0;
    }

    boolean isVisible() {
        return is(VISIBLE);
    }

    /** Whether another bundle can have a subtype of it. */
    boolean isExtensible() {
        return !sealed
                && !is(Opcodes.ACC_FINAL)
                && (is(Opcodes.ACC_INTERFACE) || members.stream().anyMatch(Member::isConstructor));
    }

    @Override
    public void visit(int version, int flags, String type, String generic, String parent, String[] faces) {
        name = type;
        access = flags;
        if (parent != null) {
            supertypes.add(parent);
        }
        supertypes.addAll(List.of(faces));
    }

    @Override
    public void visitInnerClass(String type, String outer, String simpleName, int flags) {
        if (type.equals(name)) {
            access = flags;
        }
    }

    @Override
    public void visitPermittedSubclass(String type) {
        sealed = true;
    }

    @Override
    public FieldVisitor visitField(int flags, String field, String descriptor, String generic, Object constant) {
        // Callers hold a copy of a constant. EMF's numbers are left out: it renumbers its features.
        boolean copied = constant != null && !supertypes.contains("org/eclipse/emf/ecore/EPackage");
        if (constant == null || copied || constant instanceof String) {
            String value = constant == null ? "" : " = " + constant.toString().replace("\n", "\\n");
            add(flags, field + " ", descriptor, (generic == null ? descriptor : generic) + value);
        }
        return null;
    }

    @Override
    public MethodVisitor visitMethod(int flags, String method, String descriptor, String generic, String[] exceptions) {
        add(flags, method, descriptor, generic == null ? descriptor : generic);
        return null;
    }

    private void add(int flags, String member, String descriptor, String type) {
        if ((flags & VISIBLE) != 0) {
            members.add(new Member(flags, (member + type).strip(), member + descriptor));
        }
    }
}
