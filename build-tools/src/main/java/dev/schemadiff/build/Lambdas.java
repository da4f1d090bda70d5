package dev.schemadiff.build;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static org.objectweb.asm.Opcodes.H_INVOKESPECIAL;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * Turns a module's lambdas and method references into plain classes. Java would link each one
 * through method handles when it first runs, and a small comparison meets some 700 of them.
 *
 * <p>The lambdas of one class that have the same interface become one {@link LambdaClass}, such as
 * {@code Table$$Predicate}. It joins the nest of that class, so it may call its private methods.
 */
final class Lambdas {
  static final String MARK = "$$";

  private Lambdas() {}

  /**
   * Takes and returns all classes of a module, by their internal names. Those that an earlier call
   * has made are kept, unless their class has been compiled again since.
   */
  static Map<String, byte[]> rewrite(Map<String, byte[]> compiled) {
    Map<String, ClassNode> types = new TreeMap<>();
    compiled.forEach((name, bytes) -> types.put(name, read(bytes)));
    Map<String, byte[]> result = new TreeMap<>(compiled);
    result.keySet().removeIf(name -> isLeftOver(requireNonNull(types.get(name)), types));
    Set<ClassNode> changed = new HashSet<>();
    for (ClassNode type : types.values()) {
      for (LambdaClass made : takeLambdas(type)) {
        ClassNode host = requireNonNull(types.get(nestHostOf(type)));
        host.visitNestMember(made.name());
        result.put(made.name(), made.toBytes(host.name, type));
        changed.add(type);
        changed.add(host);
      }
    }
    changed.forEach(type -> result.put(type.name, write(type)));
    return result;
  }

  private static boolean isLeftOver(ClassNode type, Map<String, ClassNode> types) {
    ClassNode host = types.get(nestHostOf(type));
    List<String> nest = host == null || host.nestMembers == null ? List.of() : host.nestMembers;
    return type.name.contains(MARK) && !nest.contains(type.name);
  }

  private static String nestHostOf(ClassNode type) {
    return requireNonNullElse(type.nestHostClass, type.name);
  }

  /** Replaces each instruction that makes a lambda, and returns the classes that do so now. */
  private static List<LambdaClass> takeLambdas(ClassNode type) {
    Map<String, LambdaClass> byInterface = new TreeMap<>();
    for (MethodNode method : type.methods) {
      for (AbstractInsnNode instruction : method.instructions.toArray()) {
        if (instruction instanceof InvokeDynamicInsnNode call && isPlainLambda(call)) {
          String implemented = Type.getReturnType(call.desc).getInternalName();
          LambdaClass made =
              byInterface.computeIfAbsent(
                  implemented, unused -> new LambdaClass(nameFor(type, implemented, byInterface)));
          method.instructions.set(call, made.add(call));
        }
      }
    }
    return new ArrayList<>(byInterface.values());
  }

  /** Interfaces of two packages may have one name, so the second gets a number. */
  private static String nameFor(ClassNode type, String implemented, Map<String, LambdaClass> made) {
    String name = type.name + MARK + implemented.replaceFirst(".*[/$]", "");
    boolean isTaken = made.values().stream().anyMatch(other -> other.name().equals(name));
    return isTaken ? name + made.size() : name;
  }

  /** One that is serializable, or that no other class could call, is left to Java. */
  private static boolean isPlainLambda(InvokeDynamicInsnNode call) {
    return call.bsm.getOwner().equals("java/lang/invoke/LambdaMetafactory")
        && call.bsm.getName().equals("metafactory")
        && ((Handle) call.bsmArgs[1]).getTag() != H_INVOKESPECIAL;
  }

  private static ClassNode read(byte[] bytes) {
    ClassNode type = new ClassNode();
    new ClassReader(bytes).accept(type, 0);
    return type;
  }

  private static byte[] write(ClassNode type) {
    ClassWriter writer = new ClassWriter(0);
    type.accept(writer);
    return writer.toByteArray();
  }
}
