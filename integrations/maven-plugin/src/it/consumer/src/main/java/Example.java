import dev.schemadiff.Plan;
import dev.schemadiff.SchemaDiff;
import dev.schemadiff.Source;

public class Example {
  public static void main(String[] arguments) {
    Source old = Source.ofText("old", "CREATE TABLE t (a INT)");
    Source fresh = Source.ofText("new", "CREATE TABLE t (a INT, b INT)");
    Plan plan = SchemaDiff.create().withFlavor("mysql-8.0").diff(old, fresh);
    System.out.print(plan.toSql());
  }
}
