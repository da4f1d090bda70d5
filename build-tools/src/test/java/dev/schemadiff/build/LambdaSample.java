package dev.schemadiff.build;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongUnaryOperator;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;

/** A lambda or method reference for each way of calling, capturing and converting. */
public final class LambdaSample implements Supplier<List<Object>> {
  private final List<Object> results = new ArrayList<>();

  @Override
  public List<Object> get() {
    long large = System.identityHashCode(null) + (1L << 40);
    double half = large / 2.0;
    String text = String.valueOf(large);
    apply(String::length, "boxed");
    apply(text::concat, "bound");
    apply(Integer::toBinaryString, 5);
    this.<Integer, Long>apply(this::widened, 7);
    apply(List::size, List.of(1, 2));
    apply(word -> word + large + half + text + results.size(), "captures");
    apply(Inner::new, "private").describe();
    // The instance itself is of another class in each class loader.
    results.remove(results.size() - 2);
    ToLongFunction<String> length = String::length;
    ToDoubleFunction<Integer> unboxed = Integer::valueOf;
    IntFunction<String[]> array = String[]::new;
    LongUnaryOperator shifted = number -> number + large;
    BiFunction<Long, Integer, Long> rotated = Long::rotateLeft;
    Consumer<Object> resultUnused = results::add;
    resultUnused.accept(
        List.of(
            length.applyAsLong("abc"),
            unboxed.applyAsDouble(3),
            array.apply(2).length,
            shifted.applyAsLong(1),
            rotated.apply(3L, 4)));
    return results;
  }

  private <T, R> R apply(Function<T, R> function, T argument) {
    R result = function.apply(argument);
    results.add(result);
    return result;
  }

  private long widened(long number) {
    return number + results.size();
  }

  private final class Inner {
    private final String name;

    private Inner(String name) {
      this.name = name;
    }

    void describe() {
      apply(word -> word + name, "inner");
    }
  }
}
