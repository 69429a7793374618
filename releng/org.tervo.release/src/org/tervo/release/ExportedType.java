package org.tervo.release;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import org.objectweb.asm.Opcodes;
import org.tervo.release.ClassFile.Member;

/**
 * A class in an exported package, as lines of text. The rules are those of binary compatibility, in chapter 13 of the
 * Java Language Specification, and type arguments must stay as well.
 */
final class ExportedType {
    private static final String EXTENSIBLE = "can be extended";
    private static final String DUTY = "subtypes implement ";

    private final Plugins plugins;
    private final ClassFile type;

    /** The type and all its supertypes. */
    private final Set<ClassFile> lineage = new LinkedHashSet<>();

    ExportedType(Plugins plugins, ClassFile type) {
        this.plugins = plugins;
        this.type = type;
        addToLineage(type);
    }

    /** What a plug-in may rely on. What is inherited from a visible type is listed under that. */
    SortedSet<String> promises() {
        SortedSet<String> lines = new TreeSet<>(duties());
        lines.add(type.is(Opcodes.ACC_INTERFACE) ? "interface" : "class");
        if (!type.is(Opcodes.ACC_ABSTRACT)) {
            lines.add("concrete");
        }
        if (isExtensible()) {
            lines.add(EXTENSIBLE);
        }
        addDeclared(type, lines);
        return lines;
    }

    /** The promises of an earlier version that this one does not keep. */
    List<String> breaches(Set<String> promised) {
        Set<String> kept = promises();
        for (ClassFile ancestor : lineage) {
            kept.add("is a " + ancestor.name());
            for (Member member : membersFrom(ancestor)) {
                // A member may become public, or cease to be final.
                kept.add(line(member, member.access()));
                kept.add(line(member, member.access() | Opcodes.ACC_FINAL));
                kept.add(line(member, member.access() | Opcodes.ACC_PROTECTED));
                kept.add(line(member, member.access() | Opcodes.ACC_PROTECTED | Opcodes.ACC_FINAL));
            }
        }
        List<String> breaches = new ArrayList<>();
        for (String line : promised) {
            if (!line.startsWith(DUTY) && !kept.contains(line)) {
                breaches.add("lost: " + line);
            }
        }
        for (String duty : duties()) {
            if (promised.contains(EXTENSIBLE) && !promised.contains(duty)) {
                breaches.add("new: " + duty);
            }
        }
        return breaches;
    }

    /** Only generated code implements the interfaces of an EMF model. */
    private boolean isExtensible() {
        return type.isExtensible()
                && lineage.stream().noneMatch(each -> each.name().equals("org/eclipse/emf/ecore/EObject"));
    }

    /** The abstract methods, for each of which a plug-in's subtype must have code. */
    private Set<String> duties() {
        Set<String> duties = new TreeSet<>();
        if (!isExtensible()) {
            return duties;
        }
        Set<String> implemented = new HashSet<>();
        for (ClassFile ancestor : lineage) {
            for (Member member : ancestor.members()) {
                if (!member.is(Opcodes.ACC_ABSTRACT)) {
                    implemented.add(DUTY + member.erased());
                } else if (ancestor.name().startsWith("org/tervo/")) {
                    duties.add(DUTY + member.erased());
                }
            }
        }
        duties.removeAll(implemented);
        return duties;
    }

    private void addDeclared(ClassFile declarer, Set<String> lines) {
        for (Member member : membersFrom(declarer)) {
            if (!member.is(Opcodes.ACC_SYNTHETIC)) {
                lines.add(line(member, member.access()));
            }
        }
        for (String name : declarer.supertypes()) {
            ClassFile supertype = plugins.classFile(name);
            if (!supertype.isVisible()) {
                addDeclared(supertype, lines);
            } else if (!name.equals("java/lang/Object")) {
                lines.add("is a " + name);
            }
        }
    }

    /** Constructors are not inherited, nor are the static methods of an interface. */
    private List<Member> membersFrom(ClassFile ancestor) {
        List<Member> members = new ArrayList<>();
        for (Member member : ancestor.members()) {
            boolean staticOfInterface = ancestor.is(Opcodes.ACC_INTERFACE)
                    && member.is(Opcodes.ACC_STATIC)
                    && member.erased().contains("(");
            if (ancestor == type || !member.isConstructor() && !staticOfInterface) {
                members.add(member);
            }
        }
        return members;
    }

    private void addToLineage(ClassFile ancestor) {
        if (lineage.add(ancestor)) {
            ancestor.supertypes().forEach(name -> addToLineage(plugins.classFile(name)));
        }
    }

    private String line(Member member, int access) {
        boolean finalMatters = type.isExtensible() || !member.erased().contains("(");
        return ((access & Opcodes.ACC_PROTECTED) != 0 ? "protected " : "public ")
                + ((access & Opcodes.ACC_STATIC) != 0 ? "static " : "")
                + ((access & Opcodes.ACC_FINAL) != 0 && finalMatters ? "final " : "")
                + member.signature();
    }
}
