package dev.schemadiff.testing;

import static java.util.stream.Collectors.joining;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a type promises, a line for each promise. A compatible change only adds lines, and one that
 * breaks a caller's source or its compiled code takes a line away.
 */
final class Signatures {
  private Signatures() {}

  static SortedSet<String> of(Class<?> type) {
    SortedSet<String> promises = new TreeSet<>();
    promises.add(type.isInterface() ? "is an interface" : "is a class");
    for (Class<?> supertype : withSupertypes(type)) {
      if (supertype != type && supertype != Object.class && isVisible(supertype)) {
        promises.add("is a " + supertype.getName());
      }
      // A member may move up to a supertype of ours. Those of other libraries are not ours to hold.
      if (supertype.getName().startsWith("dev.schemadiff.")) {
        addMembers(promises, supertype, isExtensible(type));
      }
    }
    if (isExtensible(type)) {
      promises.add("can be extended");
    }
    visible(type.getDeclaredConstructors())
        .forEach(
            constructor ->
                promises.add(
                    (Modifier.isAbstract(type.getModifiers()) ? "super" : "new")
                        + prefix(constructor, " for subclasses")
                        + parameters(constructor)));
    return promises;
  }

  private static void addMembers(SortedSet<String> promises, Class<?> type, boolean extensible) {
    for (Field field : visible(type.getDeclaredFields())) {
      promises.add(start(field) + field.getGenericType().getTypeName() + " " + field.getName());
    }
    for (Method method : visible(type.getDeclaredMethods())) {
      String call = method.getName() + parameters(method);
      boolean nullable = method.getAnnotatedReturnType().isAnnotationPresent(Nullable.class);
      promises.add(
          start(method)
              + (nullable ? "@Nullable " : "")
              + method.getGenericReturnType().getTypeName()
              + " "
              + call);
      if (extensible && !Modifier.isFinal(method.getModifiers())) {
        promises.add("can override " + call);
      }
    }
  }

  /** Users read our interfaces and do not implement them, so those may gain methods. */
  private static boolean isExtensible(Class<?> type) {
    return !Modifier.isFinal(type.getModifiers())
        && !type.isSealed()
        && !visible(type.getDeclaredConstructors()).isEmpty();
  }

  private static List<Class<?>> withSupertypes(Class<?> type) {
    List<Class<?>> types = new ArrayList<>(List.of(type));
    for (int i = 0; i < types.size(); i++) {
      Stream.ofNullable(types.get(i).getSuperclass()).forEach(types::add);
      types.addAll(List.of(types.get(i).getInterfaces()));
    }
    return types;
  }

  private static boolean isVisible(Class<?> type) {
    return PublicApi.isVisible(type.getModifiers()) && !type.getName().contains(".internal.");
  }

  private static <M extends Member> List<M> visible(M[] members) {
    return Stream.of(members)
        .filter(member -> PublicApi.isVisible(member.getModifiers()) && !member.isSynthetic())
        .toList();
  }

  private static String start(Member member) {
    return prefix(member, "protected ")
        + (Modifier.isStatic(member.getModifiers()) ? "static " : "");
  }

  private static String prefix(Member member, String ifProtected) {
    return Modifier.isProtected(member.getModifiers()) ? ifProtected : "";
  }

  private static String parameters(Executable executable) {
    String checked =
        Stream.of(executable.getExceptionTypes())
            .filter(thrown -> !RuntimeException.class.isAssignableFrom(thrown))
            .map(thrown -> " throws " + thrown.getName())
            .sorted()
            .collect(joining());
    return Stream.of(executable.getGenericParameterTypes())
            .map(Type::getTypeName)
            .collect(joining(", ", "(", executable.isVarArgs() ? "...)" : ")"))
        + checked;
  }
}
