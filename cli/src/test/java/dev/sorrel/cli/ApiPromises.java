package dev.sorrel.cli;

import dev.sorrel.Solver;
import dev.sorrel.instances.Family;
import dev.sorrel.nn.Policy;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The signatures of the public classes of engine, instances and nn, outside the packages named internal. */
final class ApiPromises {
    private static final List<Class<?>> ONE_OF_EACH_MODULE = List.of(Solver.class, Family.class, Policy.class);

    private final Promises promises;
    private final Class<?> type;
    private final String subject;

    private ApiPromises(Promises promises, Class<?> type, String subject) {
        this.promises = promises;
        this.type = type;
        this.subject = subject;
    }

    static Promises ofThisBuild() throws IOException, ReflectiveOperationException, URISyntaxException {
        Promises promises = new Promises();
        for (Class<?> member : ONE_OF_EACH_MODULE) {
            for (String name : classesBeside(member)) {
                Class<?> type = Class.forName(name, false, member.getClassLoader());
                if (isVisible(type)) {
                    describe(type, name, promises);
                }
            }
        }
        return promises;
    }

    static void describe(Class<?> type, String subject, Promises promises) throws IllegalAccessException {
        ApiPromises api = new ApiPromises(promises, type, subject);
        api.kind();
        api.membersFrom(type);
        api.abstractMethods();
    }

    private static List<String> classesBeside(Class<?> member) throws IOException, URISyntaxException {
        Path source = Path.of(
                member.getProtectionDomain().getCodeSource().getLocation().toURI());
        if (Files.isDirectory(source)) {
            return classesUnder(source);
        }
        try (FileSystem jar = FileSystems.newFileSystem(source)) {
            return classesUnder(jar.getPath("/"));
        }
    }

    private static List<String> classesUnder(Path root) throws IOException {
        try (Stream<Path> files = Files.walk(root)) {
            return files.map(file -> root.relativize(file).toString().replaceAll("[/\\\\]", "."))
                    .filter(name -> name.endsWith(".class") && !name.contains("-") && !name.contains(".internal."))
                    .map(name -> name.substring(0, name.lastIndexOf('.')))
                    .toList();
        }
    }

    private static boolean isVisible(Class<?> type) {
        return type == null
                || isVisible(type.getModifiers())
                        && !type.getName().contains(".internal.")
                        && isVisible(type.getEnclosingClass());
    }

    private static boolean isVisible(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private void kind() {
        String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
        offer((kind + " " + variables(type.getTypeParameters())).strip());
        if (isExtensible()) {
            offer("can be extended");
        }
        for (Constructor<?> constructor : constructors()) {
            String made = Modifier.isAbstract(type.getModifiers()) ? "super" : "new";
            offer(signature(constructor, made) + thrown(constructor));
        }
    }

    private List<Constructor<?>> constructors() {
        return Arrays.stream(type.getDeclaredConstructors())
                .filter(constructor -> isVisible(constructor.getModifiers()))
                .toList();
    }

    private boolean isExtensible() {
        return !type.isSealed()
                && !Modifier.isFinal(type.getModifiers())
                && (type.isInterface() || !constructors().isEmpty());
    }

    /** Inherited members count as the type's own, so that one may move up to a supertype. */
    private void membersFrom(Class<?> owner) throws IllegalAccessException {
        if (owner.getName().startsWith("dev.sorrel.")) {
            for (Field field : owner.getDeclaredFields()) {
                if (isVisible(field.getModifiers())) {
                    field(field);
                }
            }
            for (Method method : owner.getDeclaredMethods()) {
                boolean reachable = owner == type || !owner.isInterface() || !Modifier.isStatic(method.getModifiers());
                if (isVisible(method.getModifiers()) && !method.isSynthetic() && reachable) {
                    method(method);
                }
            }
        }
        List<Type> parents = new ArrayList<>(List.of(owner.getGenericInterfaces()));
        Stream.ofNullable(owner.getGenericSuperclass()).forEach(parents::add);
        for (Type parent : parents) {
            Class<?> raw = (Class<?>) (parent instanceof ParameterizedType generic ? generic.getRawType() : parent);
            if (isVisible(raw) && raw != Object.class && owner.getName().startsWith("dev.sorrel.")) {
                offer("is a " + name(parent));
            }
            membersFrom(raw);
        }
    }

    /** Compilers copy constants into their users, and features are indexed by ordinal, so both are promised. */
    private void field(Field field) throws IllegalAccessException {
        String text = modifiers(field) + name(field.getGenericType()) + " " + field.getName();
        boolean isFinal = Modifier.isFinal(field.getModifiers());
        if (field.isEnumConstant()) {
            text = "constant " + field.getName() + " = " + ((Enum<?>) field.get(null)).ordinal();
        } else if (isFinal
                && Modifier.isStatic(field.getModifiers())
                && (field.getType().isPrimitive() || field.getType() == String.class)) {
            field.setAccessible(true);
            text += " = " + field.get(null);
        }
        offer(text);
        if (!isFinal) {
            offer("can assign " + field.getName());
        }
    }

    private void method(Method method) {
        String signature = signature(method, method.getName());
        offer(signature + " returns " + name(method.getGenericReturnType()) + thrown(method));
        if (isExtensible() && (method.getModifiers() & (Modifier.FINAL | Modifier.STATIC)) == 0) {
            offer("can override " + signature);
        }
    }

    private void abstractMethods() {
        Stream.concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getDeclaredMethods()))
                .filter(method -> isExtensible() && Modifier.isAbstract(method.getModifiers()))
                .forEach(method -> promises.demand(subject, signature(method, method.getName())));
    }

    private void offer(String fact) {
        promises.offer(subject, fact);
    }

    private static String signature(Executable member, String name) {
        String parameters = names(member.getGenericParameterTypes(), ", ");
        return modifiers(member) + variables(member.getTypeParameters()) + name + "("
                + (member.isVarArgs() ? parameters.replaceFirst("\\[]$", "...") : parameters) + ")";
    }

    private static String modifiers(Member member) {
        String text = Modifier.toString(member.getModifiers() & (Modifier.PROTECTED | Modifier.STATIC));
        return text.isEmpty() ? "" : text + " ";
    }

    private static String thrown(Executable member) {
        Type[] exceptions = member.getGenericExceptionTypes();
        return exceptions.length == 0 ? "" : " throws " + names(exceptions, ", ");
    }

    private static String variables(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Arrays.stream(variables)
                        .map(variable -> variable.getName() + " extends " + names(variable.getBounds(), " & "))
                        .collect(Collectors.joining(", ", "<", ">"));
    }

    private static String names(Type[] types, String separator) {
        return Arrays.stream(types).map(ApiPromises::name).collect(Collectors.joining(separator));
    }

    private static String name(Type type) {
        return type.getTypeName().replaceAll("java\\.lang\\.(?=[A-Z])", "");
    }
}
