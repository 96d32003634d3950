import java.io.File;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Prints what the classes in a folder promise their users, one fact a line. A later version keeps
 * the promises if it prints every line too. Where a member is declared makes no difference.
 */
public final class Promises {
    private final Set<String> facts = new TreeSet<>();

    private Promises() {
    }

    public static void main(String[] args) throws Exception {
        Path folder = Path.of(args[0]);
        Promises promises = new Promises();
        try (Stream<Path> files = Files.walk(folder);
                URLClassLoader loader =
                        new URLClassLoader(new URL[] {folder.toUri().toURL()}, null)) {
            for (Path file : files.filter(Files::isRegularFile).collect(Collectors.toList())) {
                String name = folder.relativize(file).toString().replace(File.separatorChar, '.');
                Class<?> type = Class.forName(name.replaceFirst("\\.class$", ""), false, loader);
                if (isVisible(type)) {
                    promises.add(type);
                }
            }
        }
        promises.facts.forEach(System.out::println);
    }

    private void add(Class<?> type) {
        String name = type.getName();
        facts.add(name + (type.isInterface() ? " is an interface" : " is a class"));
        List<Class<?>> ancestry = ancestry(type);
        ancestry.stream().skip(1).filter(Promises::isVisible)
                .forEach(parent -> facts.add(name + " is a " + parent.getName()));
        List<Member> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
        boolean open = type.isInterface() || !Modifier.isFinal(type.getModifiers())
                && members.stream().anyMatch(member -> isVisible(member.getModifiers()));
        for (Class<?> owner : ancestry) {
            // The JDK's members vary with its version.
            if (owner.getClassLoader() != null) {
                members.addAll(List.of(owner.getDeclaredFields()));
                members.addAll(List.of(owner.getDeclaredMethods()));
            }
        }
        Set<String> seen = new TreeSet<>();
        Set<String> duties = new TreeSet<>();
        for (Member member : members) {
            int modifiers = member.getModifiers();
            String signature = signature(member);
            if (!seen.add(signature)) {
                continue;
            }
            if (Modifier.isAbstract(modifiers)) {
                duties.add(signature);
            }
            if (Modifier.isPublic(modifiers)) {
                facts.add(name + " has " + signature);
            }
            if (open && isVisible(modifiers)) {
                boolean fixed = Modifier.isFinal(modifiers) || !(member instanceof Method);
                facts.add(name + " gives subclasses " + signature);
                if (!fixed && !Modifier.isStatic(modifiers)) {
                    // An override cannot be less visible, so the visibility must stay.
                    String access = Modifier.isPublic(modifiers) ? "public " : "protected ";
                    facts.add(name + " lets subclasses override " + access + signature);
                }
            }
        }
        if (open) {
            facts.add(name + " asks of subclasses " + duties);
        }
    }

    /** The type, its superclasses, then their interfaces: an override comes before what it hides. */
    private static List<Class<?>> ancestry(Class<?> type) {
        List<Class<?>> all = new ArrayList<>();
        for (Class<?> at = type; at != null; at = at.getSuperclass()) {
            all.add(at);
        }
        for (int i = 0; i < all.size(); i++) {
            all.addAll(List.of(all.get(i).getInterfaces()));
        }
        return all;
    }

    private static String signature(Member member) {
        String kind = Modifier.isStatic(member.getModifiers()) ? "static " : "";
        if (member instanceof Field) {
            return kind + ((Field) member).getType().getTypeName() + " " + member.getName();
        }
        Executable code = (Executable) member;
        String head = code instanceof Method
                ? ((Method) code).getReturnType().getTypeName() + " " + code.getName() : "new";
        String thrown = names(code.getExceptionTypes());
        return kind + head + "(" + names(code.getParameterTypes()) + ")"
                + (thrown.isEmpty() ? "" : " throws " + thrown);
    }

    private static String names(Class<?>[] types) {
        return Arrays.stream(types).map(Class::getTypeName).collect(Collectors.joining(", "));
    }

    private static boolean isVisible(Class<?> type) {
        Class<?> outer = type.getEnclosingClass();
        return isVisible(type.getModifiers()) && (outer == null || isVisible(outer));
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }
}
