package dev.schemadiff.internal.plan.rows;

import dev.schemadiff.model.internal.catalog.RowLog;
import dev.schemadiff.model.internal.flavor.Flavor;
import dev.schemadiff.model.internal.lex.Dialect;
import dev.schemadiff.model.internal.lex.SqlText;
import dev.schemadiff.model.internal.lex.Tokens;
import dev.schemadiff.model.internal.text.Code;
import dev.schemadiff.model.internal.text.Refusal;
import dev.schemadiff.model.internal.text.Span;
import java.math.BigInteger;

/**
 * That a column takes its ids from a generator. An export of entities says so in a comment:
 *
 * <pre>-- schemadiff: generator counters row 'ware' serves vases.id step 50</pre>
 *
 * @param row empty unless the generator's rows have names
 * @param step how many ids the application takes at a time
 */
record GeneratorUse(String generator, String row, String table, String column, BigInteger step) {
  /** JPA's default allocation size. */
  static final BigInteger DEFAULT_STEP = BigInteger.valueOf(50);

  static GeneratorUse parse(Span comment, Flavor flavor) {
    int start = comment.start() + RowLog.GENERATOR_COMMENT.length();
    try {
      Tokens in =
          new SqlText(comment.batch().text().substring(start, comment.end()), Dialect.stock(flavor))
              .tokens();
      String generator = in.nameOrString();
      String row = in.accept("ROW") ? in.string() : "";
      in.expect("SERVES");
      String table = in.nameOrString();
      in.expect(".");
      String column = in.nameOrString();
      BigInteger step = in.accept("STEP") ? in.wholeNumber() : DEFAULT_STEP;
      if (!in.atEnd()) {
        throw in.expected("the end of the comment");
      }
      return new GeneratorUse(generator, row, table, column, step.max(BigInteger.ONE));
    } catch (Refusal malformed) {
      throw comment.error(
          Code.SYNTAX,
          "this comment is written `-- schemadiff: generator NAME [row 'ROW'] serves TABLE.COLUMN"
              + " [step 50]`");
    }
  }
}
