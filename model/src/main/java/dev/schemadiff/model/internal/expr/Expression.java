package dev.schemadiff.model.internal.expr;

import static dev.schemadiff.model.internal.text.Names.fold;

import dev.schemadiff.model.internal.expr.Expr.ColumnRef;
import dev.schemadiff.model.internal.expr.Expr.Literal;
import dev.schemadiff.model.internal.expr.Expr.SequenceRef;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.text.ObjectName;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * An expression that is printed as it was written and compared by what it means. Printing the
 * original keeps a fault in {@link Meaning} from ever reaching a server.
 */
public record Expression(Expr written, Expr meaning) {
  public static Expression of(Expr written, Flavor flavor) {
    return new Expression(written, Meaning.of(written, flavor));
  }

  public static Expression of(Literal constant) {
    return new Expression(constant, constant);
  }

  /** The columns that it reads. */
  public List<String> columns() {
    return written.all(ColumnRef.class).stream().map(ColumnRef::name).distinct().toList();
  }

  public Expression renameColumns(UnaryOperator<String> rename) {
    return new Expression(
        written.rewrite(
            node ->
                node instanceof ColumnRef column
                    ? new ColumnRef(List.of(), rename.apply(column.name()))
                    : node),
        meaning.rewrite(
            node ->
                node instanceof ColumnRef column
                    ? new ColumnRef(List.of(), fold(rename.apply(column.name())))
                    : node));
  }

  public Expression mapSequences(UnaryOperator<ObjectName> map) {
    UnaryOperator<Expr> rule =
        node ->
            node instanceof SequenceRef sequence
                ? new SequenceRef(map.apply(sequence.name()))
                : node;
    return new Expression(written.rewrite(rule), meaning.rewrite(rule));
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Expression that && meaning.equals(that.meaning);
  }

  @Override
  public int hashCode() {
    return meaning.hashCode();
  }

  @Override
  public String toString() {
    return ExprPrinter.print(written);
  }
}
