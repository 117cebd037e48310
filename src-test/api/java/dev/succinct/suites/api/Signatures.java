package dev.succinct.suites.api;

import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What a program may rely on in a class, as lines of the form {@code class: fact}. A compatible
 * change only adds lines. The exception is a line that says {@value #REQUIRES}: a new one would
 * break the program's own subclasses.
 */
final class Signatures {
  private static final String REQUIRES = "a subclass must implement ";

  private final Class<?> type;
  private final boolean inherited;
  private final SortedSet<String> lines = new TreeSet<>();

  private Signatures(Class<?> type, boolean inherited) {
    this.type = type;
    this.inherited = inherited;
  }

  /** The lines to record. They leave out what the JDK, Lucene and Solr declare. */
  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> lines = new Signatures(type, false).describe();
    for (Class<?> nested : type.getDeclaredClasses()) {
      if (isVisible(nested.getModifiers())) {
        lines.addAll(of(nested));
      }
    }
    return lines;
  }

  /** The ways in which {@code type} breaks the lines that were recorded for it. */
  static List<String> breaches(Collection<String> recorded, Class<?> type) {
    // A method that moves up to a superclass, even to Lucene's, is still there.
    Set<String> present = new Signatures(type, true).describe();
    List<String> breaches = new ArrayList<>();
    for (String line : recorded) {
      if (!line.contains(REQUIRES) && !present.contains(line)) {
        breaches.add("no longer true: " + line);
      }
    }
    for (String line : new Signatures(type, false).describe()) {
      if (line.contains(REQUIRES) && !recorded.contains(line)) {
        breaches.add("not so before: " + line);
      }
    }
    return breaches;
  }

  private SortedSet<String> describe() {
    int modifiers = type.getModifiers();
    String kind = type.isInterface() ? "interface" : type.isEnum() ? "enum" : "class";
    boolean inner = type.isMemberClass() && !Modifier.isStatic(modifiers);
    addVisible(
        modifiers, (inner ? "inner " : "") + kind + list("<", type.getTypeParameters(), ">"));
    if (isExtensible()) {
      add("can be extended");
    }
    if (!Modifier.isAbstract(modifiers)) {
      add("is not abstract");
    }
    for (Constructor<?> constructor : type.getDeclaredConstructors()) {
      addVisible(constructor.getModifiers(), "new" + parameters(constructor));
    }
    addMembers(type, new HashSet<>());
    return lines;
  }

  /** Whether a class outside the package can extend it. */
  private boolean isExtensible() {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && (type.isInterface()
            || Stream.of(type.getDeclaredConstructors())
                .anyMatch(c -> isVisible(c.getModifiers())));
  }

  private void addMembers(Class<?> owner, Set<String> overridden) {
    for (Field field : owner.getDeclaredFields()) {
      if (isReachable(field)) {
        addField(field);
      }
    }
    for (Method method : owner.getDeclaredMethods()) {
      if (isReachable(method)
          && overridden.add(method.getName() + List.of(method.getParameterTypes()))) {
        addMethod(method);
      }
    }
    List<Class<?>> parents = new ArrayList<>(List.of(owner.getInterfaces()));
    List<Type> generic = new ArrayList<>(List.of(owner.getGenericInterfaces()));
    if (owner.getSuperclass() != null) {
      parents.add(0, owner.getSuperclass());
      generic.add(0, owner.getGenericSuperclass());
    }
    for (int i = 0; i < parents.size(); i++) {
      Class<?> parent = parents.get(i);
      if (isVisible(parent.getModifiers()) && parent != Object.class) {
        add("is a " + generic.get(i).getTypeName());
      }
      if (inherited || parent.getName().startsWith("dev.succinct.")) {
        addMembers(parent, overridden);
      }
    }
  }

  private boolean isReachable(Member member) {
    int modifiers = member.getModifiers();
    return !member.isSynthetic()
        && (Modifier.isPublic(modifiers) || (Modifier.isProtected(modifiers) && isExtensible()));
  }

  private void addField(Field field) {
    int modifiers = field.getModifiers();
    String name = field.getName();
    addVisible(modifiers, statically(field) + field.getGenericType().getTypeName() + " " + name);
    if (!Modifier.isFinal(modifiers)) {
      add("can assign " + name);
    } else if (Modifier.isStatic(modifiers)
        && field.getDeclaringClass() == type
        && (field.getType().isPrimitive() || field.getType() == String.class)) {
      // The compiler copies a constant into the program.
      try {
        field.setAccessible(true);
        add(name + " = " + field.get(null));
      } catch (IllegalAccessException e) {
        throw new IllegalStateException(e);
      }
    }
  }

  private void addMethod(Method method) {
    int modifiers = method.getModifiers();
    String returned =
        list("<", method.getTypeParameters(), "> ") + method.getGenericReturnType().getTypeName();
    addVisible(
        modifiers, statically(method) + returned + " " + method.getName() + parameters(method));
    String call = method.getName() + "(" + list("", method.getParameterTypes(), "") + ")";
    if (isExtensible() && !Modifier.isFinal(modifiers) && !Modifier.isStatic(modifiers)) {
      add("can override " + call);
      if (Modifier.isAbstract(modifiers)) {
        add(REQUIRES + call);
      }
    }
  }

  private static String statically(Member member) {
    return Modifier.isStatic(member.getModifiers()) ? "static " : "";
  }

  private static String parameters(Executable code) {
    return "("
        + list("", code.getGenericParameterTypes(), code.isVarArgs() ? "..." : "")
        + ")"
        + list(" throws ", code.getGenericExceptionTypes(), "");
  }

  private static String list(String before, Type[] types, String after) {
    return types.length == 0
        ? ""
        : Stream.of(types).map(Type::getTypeName).collect(Collectors.joining(", ", before, after));
  }

  private void addVisible(int modifiers, String what) {
    if (isVisible(modifiers)) {
      add((Modifier.isPublic(modifiers) ? "public " : "protected ") + what);
    }
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }

  private void add(String fact) {
    lines.add(type.getName() + ": " + fact);
  }
}
