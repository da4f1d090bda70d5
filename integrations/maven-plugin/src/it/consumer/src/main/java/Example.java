import dev.schemadiff.Change;
import dev.schemadiff.Diff;
import dev.schemadiff.Risk;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;
import dev.schemadiff.model.Column;
import dev.schemadiff.model.Flavor;
import dev.schemadiff.model.Schema;
import dev.schemadiff.model.Table;

/** Lists a schema's columns, and a diff's changes with their risks, through the public API alone. */
public class Example {
  public static void main(String[] arguments) {
    SchemaDiff schemaDiff = SchemaDiff.create().withFlavor(Flavor.mysql(8, 0));
    Schema old = schemaDiff.read(Source.ofText("old", "CREATE TABLE t (a INT, gone BOOL)"));
    Schema next = schemaDiff.read(Source.ofText("new", "CREATE TABLE t (a INT, b INT)"));

    for (Table table : old.tables()) {
      for (Column column : table.columns()) {
        System.out.println("column " + table.name() + "." + column.name() + " " + column.type());
      }
    }

    Diff diff = schemaDiff.compare(old, next);
    for (Change change : diff.changes()) {
      System.out.println("change " + change.name() + " " + change.kind());
      for (Risk risk : change.risks()) {
        System.out.println("risk " + change.name() + " " + risk.kind() + ": " + risk.reason());
      }
    }
    System.out.print(diff.plan().toSql());
  }
}
