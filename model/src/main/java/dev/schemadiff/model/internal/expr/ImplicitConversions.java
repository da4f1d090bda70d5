package dev.schemadiff.model.internal.expr;

import static dev.schemadiff.model.internal.flavor.Capability.COMPARES_WITHOUT_CONVERSIONS;

import dev.schemadiff.model.internal.expr.Expr.Call;
import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Keyword;
import dev.schemadiff.model.internal.expr.Expr.Operation;
import dev.schemadiff.model.internal.expr.Expr.Phrase;
import dev.schemadiff.model.internal.flavor.CharacterSet;
import dev.schemadiff.model.internal.flavor.Collation;
import dev.schemadiff.model.internal.flavor.Flavor;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * Where operands differ in character set, MySQL converts one to the set that holds more characters,
 * and stores that. With a latin1 column {@code l} and a utf8mb4 column {@code u}, {@code CONCAT(l,
 * u)} comes back as {@code concat(convert(l using utf8mb4), u)}.
 */
public final class ImplicitConversions {
  private ImplicitConversions() {}

  /** Takes out each CONVERT that the server would have put in by itself. */
  public static Expr strip(Expr meaning, Function<ColumnRef, Optional<CharacterSet>> charsetOf) {
    return meaning.rewrite(node -> stripOperands(node, charsetOf));
  }

  private static Expr stripOperands(
      Expr node, Function<ColumnRef, Optional<CharacterSet>> charsetOf) {
    if (!combinesOperands(node)
        || node.children().stream().allMatch(child -> converted(child).isEmpty())) {
      return node;
    }
    List<CharacterSet> unconverted =
        node.children().stream()
            .filter(child -> converted(child).isEmpty())
            .flatMap(child -> charsets(child, charsetOf).stream())
            .toList();
    List<Expr> operands = new ArrayList<>();
    for (Expr child : node.children()) {
      List<Expr> conversion = converted(child);
      boolean implicit = widensTo(unconverted, conversion, charsetOf) || widensUuid(conversion);
      operands.add(implicit ? conversion.get(0) : child);
    }
    return node.withChildren(List.copyOf(operands));
  }

  /** The items of a list do not meet each other, nor do the parts of any phrase but CASE. */
  private static boolean combinesOperands(Expr node) {
    if (node instanceof Phrase phrase) {
      return phrase.parts().get(0).equals(new Keyword("CASE"));
    }
    return !(node instanceof Operation operation && operation.operator() == Operator.LIST);
  }

  /** Whether a CONVERT leads from narrower character sets to one of {@code targets}. */
  private static boolean widensTo(
      List<CharacterSet> targets,
      List<Expr> conversion,
      Function<ColumnRef, Optional<CharacterSet>> charsetOf) {
    if (conversion.isEmpty()) {
      return false;
    }
    return CharacterSet.named(((Keyword) conversion.get(2)).text())
        .filter(targets::contains)
        .filter(
            target ->
                charsets(conversion.get(0), charsetOf).stream()
                    .allMatch(own -> own != target && target.holdsAllOf(own)))
        .isPresent();
  }

  /** UUID() is in utf8mb3, so MySQL converts it in {@code CONCAT('id-', UUID())}. */
  private static boolean widensUuid(List<Expr> conversion) {
    if (conversion.isEmpty()) {
      return false;
    }
    return conversion.get(2).equals(new Keyword(CharacterSet.UTF8MB4.id()))
        && conversion.get(0).all(Call.class).contains(Call.of("uuid"))
        && conversion.get(0).all(ColumnRef.class).isEmpty();
  }

  /** The character sets of the columns that an expression reads. */
  public static List<CharacterSet> charsets(
      Expr expr, Function<ColumnRef, Optional<CharacterSet>> charsetOf) {
    return expr.all(ColumnRef.class).stream()
        .flatMap(column -> charsetOf.apply(column).stream())
        .toList();
  }

  /** The value, USING and the character set, if this is a CONVERT. */
  private static List<Expr> converted(Expr expr) {
    return expr instanceof Call call
            && call.name().equals("convert")
            && call.arguments().size() == 1
        ? call.arguments().get(0).children()
        : List.of();
  }

  /**
   * The columns that meet one of another character set, so that the server may have converted them.
   */
  public static List<ColumnRef> mixed(
      Expr meaning, Function<ColumnRef, Optional<CharacterSet>> charsets, Flavor flavor) {
    return meaning.all(Expr.class).stream()
        .filter(
            node ->
                !(node instanceof Operation operation)
                    || (operation.operator().isLogical()
                        && !flavor.has(COMPARES_WITHOUT_CONVERSIONS)))
        .map(
            node ->
                node.children().stream()
                    .filter(
                        child ->
                            child instanceof ColumnRef column && charsets.apply(column).isPresent())
                    .map(ColumnRef.class::cast)
                    .toList())
        .filter(columns -> columns.stream().map(charsets).distinct().count() > 1)
        .flatMap(List::stream)
        .toList();
  }

  /**
   * Whether a column is compared with one of a wider character set that has neither that set's
   * default collation nor its binary one. The CONVERT that the server stores gives the default
   * collation, so the two sides of the stored comparison then have different collations.
   */
  public static boolean clash(
      Expr meaning, Function<ColumnRef, Optional<Collation>> collationOf, Flavor flavor) {
    return meaning.all(Operation.class).stream()
        .filter(operation -> operation.operator().isLogical())
        .map(
            operation ->
                operation.operands().stream()
                    .filter(ColumnRef.class::isInstance)
                    .flatMap(column -> collationOf.apply((ColumnRef) column).stream())
                    .toList())
        .anyMatch(
            compared ->
                compared.stream()
                    .filter(
                        wide ->
                            !wide.equals(wide.charset().defaultCollation(flavor))
                                && !wide.equals(wide.charset().binaryCollation()))
                    .map(Collation::charset)
                    .anyMatch(
                        wide ->
                            compared.stream()
                                .map(Collation::charset)
                                .anyMatch(other -> other != wide && wide.holdsAllOf(other))));
  }
}
