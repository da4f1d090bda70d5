package dev.schemadiff.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** jOOQ's differ, as a command. */
public final class JooqPeer {
  private JooqPeer() {}

  public static void main(String[] files) throws IOException {
    org.jooq.DSLContext sql = org.jooq.impl.DSL.using(org.jooq.SQLDialect.MYSQL);
    System.out.println(
        sql.meta(Files.readString(Path.of(files[0])))
            .migrateTo(sql.meta(Files.readString(Path.of(files[1])))));
  }
}
